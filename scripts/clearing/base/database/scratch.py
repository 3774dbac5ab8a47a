"""The private in-memory DuckDB in which files are landed and marts are built."""

import os
from contextlib import suppress
from pathlib import Path

import duckdb

from clearing.base.database.sql import literal

# Leaves room within 4 GiB for dbt and for the gate's process.
DEFAULT_MEGABYTES, MEGABYTES_BESIDE_DUCKDB, LEAST_MEGABYTES = 3000, 1500, 250
CGROUPS = Path("/sys/fs/cgroup")
# Building dictionaries of ids and amounts, only to discard them, is a third of the time of writing.
# Version 2's delta encodings are quicker and smaller. DuckDB reads them from version 1.0 on.
PARQUET_OPTIONS = "format parquet, write_bloom_filter false, dictionary_size_limit 2048, parquet_version v2"


def default_memory_limit() -> str:
    """Lower where the machine or the container has less than 4 GiB."""
    sizes = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    for file in _limit_files():
        with suppress(OSError, ValueError):
            sizes.append(int(file.read_text()))
    room = min(sizes) // 1_000_000 - MEGABYTES_BESIDE_DUCKDB
    return f"{max(LEAST_MEGABYTES, min(DEFAULT_MEGABYTES, room))}MB"


def _limit_files() -> list[Path]:
    """Of this process's control group and of those above it, in both versions of the interface."""
    groups = {Path()}
    with suppress(OSError):
        for line in Path("/proc/self/cgroup").read_text().splitlines():
            own = Path(line.split(":", 2)[-1].lstrip("/"))
            groups |= {own, *own.parents}
    return [
        file
        for group in groups
        for file in (CGROUPS / group / "memory.max", CGROUPS / "memory" / group / "memory.limit_in_bytes")
    ]


def connect(spill_dir: Path, memory_limit: str | None = None, name: str = ":memory:") -> duckdb.DuckDBPyConnection:
    db = duckdb.connect(name)
    settings = {
        "memory_limit": memory_limit or default_memory_limit(),
        "temp_directory": spill_dir,
        "preserve_insertion_order": False,
        "autoinstall_known_extensions": False,
        "parquet_metadata_cache": True,
    }
    for setting, value in settings.items():
        db.execute(f"set global {setting} = {literal(value)}")
    db.execute("set enable_progress_bar = false")
    return db


def cursor(db: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyConnection:
    """For another thread. It does not inherit the connection's own settings."""
    return db.cursor().execute("set enable_progress_bar = false")


def write_parquet(db: duckdb.DuckDBPyConnection, select: str, path: Path) -> int:
    """Returns the number of rows written."""
    path.parent.mkdir(parents=True, exist_ok=True)
    return int(db.execute(f"copy ({select}) to {literal(path)} ({PARQUET_OPTIONS})").fetchall()[0][0])
