"""The private in-memory DuckDB in which files are landed and marts are built."""

from pathlib import Path

import duckdb

from clearing.sql import literal

# Leaves room within 4 GiB for dbt and for the gate's process.
DEFAULT_MEMORY_LIMIT = "2500MB"
# Building dictionaries of ids and amounts, only to discard them, is a third of the time of writing.
PARQUET_OPTIONS = "format parquet, write_bloom_filter false, dictionary_size_limit 2048"


def connect(spill_dir: Path, memory_limit: str | None = None, name: str = ":memory:") -> duckdb.DuckDBPyConnection:
    db = duckdb.connect(name)
    settings = {
        "memory_limit": memory_limit or DEFAULT_MEMORY_LIMIT,
        "temp_directory": spill_dir,
        "preserve_insertion_order": False,
        "autoinstall_known_extensions": False,
        "parquet_metadata_cache": True,
    }
    for setting, value in settings.items():
        db.execute(f"set global {setting} = {literal(value)}")
    db.execute("set enable_progress_bar = false")
    return db


def write_parquet(db: duckdb.DuckDBPyConnection, select: str, path: Path) -> int:
    """Returns the number of rows written."""
    path.parent.mkdir(parents=True, exist_ok=True)
    return int(db.execute(f"copy ({select}) to {literal(path)} ({PARQUET_OPTIONS})").fetchall()[0][0])
