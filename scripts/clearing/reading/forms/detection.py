"""Tells a file's format by its content, not by its extension."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from clearing.reading import limits
from clearing.reading.forms import archives, dbf, delimited, html_tables, json_tables, parquet, workbooks, xml_tables
from clearing.reading.forms.encodings import NARROW, guessed_encoding
from clearing.reading.grid import Grid, Origin, Sheet
from clearing.reading.layout.margins import table_in
from clearing.reading.layout.sections import sections
from clearing.reading.workspace import UnreadableError, Workspace

SNIFFED_BYTES = 4096
# JSON or markup, but not a header such as <TICKER>;<DATE>.
DOCUMENT = re.compile(r"\{|\[\s*[\[\]{]|<(?!\w+> *[,;\t|] *<)")
WEB_PAGE = re.compile(r"(?!.*<Workbook)(?=<).*<(?i:!doctype html|html|table|body)\b", re.DOTALL)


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
        remedy = "Give `section` the start of the title that stands right above the header."
        raise UnreadableError("no table stands under a row that starts with its `section`", remedy, value=title)
    if not any(found):
        raise delimited.empty()
    return list(filter(None, found))


def _forms(space: Workspace, path: Path, origin: Origin) -> Sequence[Grid | Sheet]:
    with path.open("rb") as file:
        start = file.read(SNIFFED_BYTES)
    if start.startswith(b"PAR1"):
        return [parquet.read(space, path, origin)]
    if start.startswith((archives.ZIP, workbooks.XLS)):
        return workbooks.read(space, path, origin, start.startswith(workbooks.XLS))
    if start[8:12] == b"DUCK" and b"\0" in start:
        return parquet.read_database(space, path, origin)
    if dbf.is_dbf(start):
        return [dbf.read(space, path, origin)]
    stated = space.mappings.of(origin.names)[0].encoding
    encoding = stated or guessed_encoding(path)
    if not stated and encoding in NARROW[2:]:
        space.notices.append(f"{origin.label}: read as {encoding}. If its letters come out wrong, give its `encoding`.")
    try:
        with path.open(encoding="utf-8-sig" if encoding in ("utf_8", "utf-8") else encoding) as file:
            opening = file.read(SNIFFED_BYTES).lstrip()
            file.seek(0)
            if not DOCUMENT.match(opening):
                return delimited.read(space, file, origin)
            if path.stat().st_size > limits.DOCUMENT_BYTES:
                cause = f"the JSON, XML or HTML is larger than {limits.DOCUMENT_BYTES // limits.MIB} MiB"
                raise UnreadableError(cause, "Split it, or save it as CSV or Parquet.")
            if WEB_PAGE.match(opening):
                return [html_tables.read(space, file.read(), origin)]
            return (xml_tables.read if opening.startswith("<") else json_tables.read)(space, file.read(), origin)
    except UnicodeError:
        cause = "the file is not a table in a known format, or mixes encodings"
        remedy = "Save it as CSV in UTF-8, xlsx, Parquet or JSON, or give its `encoding` under `files` in clearing.yml."
        raise UnreadableError(cause, remedy, value=encoding) from None


def unopenable(error: OSError) -> UnreadableError:
    return UnreadableError("the file cannot be opened", "Check its path and permissions.", value=error.strerror)
