"""Opening a published warehouse to read it."""

from pathlib import Path

import duckdb

from clearing.base.failures import FailedError

CATALOG = "clearing.duckdb"


def published_catalog(warehouse_dir: Path | str) -> Path:
    path = Path(warehouse_dir, CATALOG)
    if not path.is_file():
        raise FailedError(f"Nothing is published in {warehouse_dir}. Run `clearing refresh` or `clearing demo` first.")
    return path


def open_marts(warehouse_dir: Path | str) -> duckdb.DuckDBPyConnection:
    """A read-only connection to the schemas `marts`, `reports` and `inputs`. Marts and reports need no schema."""
    path = published_catalog(warehouse_dir)
    try:
        return duckdb.connect(path.resolve(), read_only=True).execute("set search_path = 'marts,reports'")
    except duckdb.IOException as error:
        raise FailedError(f"{path} cannot be opened; other clients must open it read-only. {error}") from error
