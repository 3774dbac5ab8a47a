"""The `clearing` program, which has its process to itself."""

import gc
import os

from clearing.commands.cli import main

CORES_PER_ARENA = 2


def run() -> None:
    _tune_native_libraries()
    try:
        main()
    finally:
        # Spares the exit a search for garbage among dbt's million objects.
        gc.freeze()


def _tune_native_libraries() -> None:
    """They read their settings as they are imported. The user's own stand."""
    # DuckDB's allocator then hands one query's memory to the next, instead of asking the system for it again.
    arenas = (os.cpu_count() or 1) // CORES_PER_ARENA or 1
    os.environ.setdefault("DUCKDB_JE_MALLOC_CONF", f"narenas:{arenas},dirty_decay_ms:10000")
    # NumPy's threads would only spin, on a core that the run needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


if __name__ == "__main__":
    run()
