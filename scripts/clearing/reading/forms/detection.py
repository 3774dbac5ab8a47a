"""Tells a file's format by its content, not by its extension."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from clearing.reading import limits
from clearing.reading.forms import (
    archives,
    dbf,
    delimited,
    duckdb_file,
    html_tables,
    json_tables,
    parquet,
    text,
    workbooks,
    xml_tables,
)
from clearing.reading.grid import Grid, Origin, Sheet
from clearing.reading.layout.margins import table_in
from clearing.reading.layout.sections import sections
from clearing.reading.workspace import UnreadableError, Workspace

SNIFFED_BYTES = 4096


def documents(space: Workspace, path: Path, origin: Origin) -> Iterator[tuple[Path, Origin]]:
    """The file itself, or each file packed in it."""
    return archives.unpack(space, path, origin, archives.Allowance.of(path))


def grids(space: Workspace, path: Path, origin: Origin) -> list[Grid]:
    """The tables of a file that is not an archive, once for each of their mappings. Raises UnreadableError."""
    found: list[Grid | None] = []
    sought = set()
    # Lines are numbered by their order.
    with space.keeping_order(True):
        forms = _forms(space, path, origin)
        unfolded = (each for form in forms if isinstance(form, Sheet) for each in delimited.unfolded(space, form))
        for sheet in unfolded:
            for mapping in space.mappings.of(sheet.origin.names):
                sought.add(mapping.section)
                sheets = sections(space, sheet, mapping.section) if mapping.section else [sheet]
                found += [table_in(space, each, mapping) for each in sheets]
    for grid in (form for form in forms if isinstance(form, Grid)):
        found += [replace(grid, mapping=each) for each in space.mappings.of(grid.origin.names)]
    for title in sorted(filter(None, sought - {grid.mapping.section for grid in found if grid})):
        remedy = "Give `section` the start of the title as the file writes it."
        raise UnreadableError("no table stands under a row that starts with its `section`", remedy, value=title)
    if not any(found):
        raise delimited.empty()
    return list(filter(None, found))


def _forms(space: Workspace, path: Path, origin: Origin) -> Sequence[Grid | Sheet]:
    with path.open("rb") as file:
        start = file.read(SNIFFED_BYTES)
    if start.startswith(parquet.SIGNATURE):
        return [parquet.read(space, path, origin)]
    if start.startswith((archives.ZIP, workbooks.XLS)):
        return workbooks.read(space, path, origin, start.startswith(workbooks.XLS))
    if duckdb_file.is_database(start):
        return duckdb_file.read(space, path, origin)
    if dbf.is_dbf(start):
        return [dbf.read(space, path, origin)]
    stated = space.mappings.of(origin.names)[0].encoding
    encoding = stated or text.guessed_encoding(path)
    if not stated and encoding in text.NARROW[2:]:
        space.notices.append(f"{origin.label}: read as {encoding}. If its letters come out wrong, give its `encoding`.")
    try:
        with text.opened(path, encoding) as file:
            opening = file.read(SNIFFED_BYTES).lstrip()
        with text.opened(path, encoding) as file:
            if not (xml_tables.OPENING.match(opening) or json_tables.OPENING.match(opening)):
                return delimited.read(space, file, origin)
            if path.stat().st_size > limits.DOCUMENT_BYTES:
                cause = f"the JSON, XML or HTML is larger than {limits.DOCUMENT_BYTES // limits.MIB} MiB"
                raise UnreadableError(cause, "Split it, or save it as CSV or Parquet.")
            if opening.startswith("<") and html_tables.OPENING.search(opening) and "<Workbook" not in opening:
                return [html_tables.read(space, file.read(), origin)]
            return (xml_tables.read if opening.startswith("<") else json_tables.read)(space, file.read(), origin)
    except UnicodeError:
        raise text.undecodable(encoding) from None


def unopenable(error: OSError) -> UnreadableError:
    return UnreadableError("the file cannot be opened", "Check its path and permissions.", value=error.strerror)
