"""Tells a file's format by its content, not by its extension."""

from collections.abc import Iterator
from pathlib import Path

from clearing.reading.forms import (
    archives,
    dbf,
    delimited,
    duckdb_file,
    encodings,
    json_tables,
    parquet,
    workbooks,
    xml_tables,
)
from clearing.reading.grid import Grid, Origin
from clearing.reading.workspace import UnreadableError, Workspace

SNIFFED_BYTES = 4096


def documents(space: Workspace, path: Path, origin: Origin) -> Iterator[tuple[Path, Origin]]:
    """The file itself, or each file packed in it."""
    return archives.unpack(space, path, origin, archives.Allowance.of(path))


def grids(space: Workspace, path: Path, origin: Origin) -> list[Grid]:
    """The tables of a file that is not an archive. Raises UnreadableError."""
    with path.open("rb") as file:
        start = file.read(SNIFFED_BYTES)
    if start.startswith(parquet.SIGNATURE):
        return [parquet.read(space, path, origin)]
    if start.startswith((archives.ZIP, workbooks.XLS)):
        return workbooks.read(space, path, origin)
    if duckdb_file.is_database(start):
        return duckdb_file.read(space, path, origin)
    if dbf.is_dbf(start):
        return [dbf.read(space, path, origin)]
    path = encodings.as_utf8(space, path, origin)
    with path.open(encoding="utf-8-sig", errors="ignore") as text:
        opening = text.read(SNIFFED_BYTES).lstrip()
    if xml_tables.OPENING.match(opening):
        return xml_tables.read(space, path, origin)
    if json_tables.OPENING.match(opening):
        return json_tables.read(space, path, origin)
    return delimited.read(space, path, origin)


def unopenable(error: OSError) -> UnreadableError:
    return UnreadableError("the file cannot be opened", "Check its path and permissions.", value=error.strerror)
