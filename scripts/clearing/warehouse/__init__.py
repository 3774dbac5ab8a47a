"""The warehouse folder: what it holds, and how a run is published into it."""

from pathlib import Path

import duckdb

from clearing.failures import FailedError


def open_marts(warehouse_dir: Path) -> duckdb.DuckDBPyConnection:
    """A read-only connection to the schemas `marts` and `reports`."""
    path = warehouse_dir / "clearing.duckdb"
    if not path.is_file():
        raise FailedError(f"Nothing is published in {warehouse_dir}. Run `clearing refresh` or `clearing demo` first.")
    return duckdb.connect(str(path), read_only=True)
