"""Spares Python work that does nothing for a run. On a small book's night it would show."""

import atexit
import gc
import os
import sys
from collections.abc import Callable
from typing import NoReturn

COLLECT_AFTER_OBJECTS = 1_000_000
STACK_SLOTS = 2**16
CORES_PER_ARENA = 2


def collect_rarely() -> None:
    """dbt and Great Expectations make a million objects as they are imported, and hardly any garbage."""
    gc.set_threshold(COLLECT_AFTER_OBJECTS)


def tune_native_libraries() -> None:
    """They read their settings as they are imported. The user's own stand."""
    # DuckDB's allocator then hands one query's memory to the next, instead of asking the system for it again.
    arenas = (os.cpu_count() or 1) // CORES_PER_ARENA or 1
    os.environ.setdefault("DUCKDB_JE_MALLOC_CONF", f"narenas:{arenas},dirty_decay_ms:10000")
    # NumPy's threads would only spin, on a core that the run needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # On some AMD processors NumPy sorts six times slower with AVX-512 than without. It refuses both settings at once.
    if "NPY_ENABLE_CPU_FEATURES" not in os.environ:
        os.environ.setdefault("NPY_DISABLE_CPU_FEATURES", "X86_V4 AVX512_ICL AVX512_SPR")


def on_roomy_stack(work: Callable[[], object]) -> None:
    """CPython maps and unmaps a piece of its stack whenever calls cross that piece's edge, as GX's do 40,000 times.

    A frame that asks for a large piece leaves half of it to the calls below.
    """

    def call() -> None:
        work()

    call.__code__ = call.__code__.replace(co_stacksize=STACK_SLOTS)
    call()


def exit_at_once(status: int) -> NoReturn:
    """Runs the exit handlers, but does not take the loaded modules apart object by object."""
    atexit._run_exitfuncs()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    os._exit(status)
