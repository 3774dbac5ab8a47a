"""Excel and OpenDocument workbooks: each visible sheet is a table."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import Path
from typing import Any

from clearing.reading import limits
from clearing.reading.cells.habits import beyond_doubt
from clearing.reading.forms.archives import Allowance
from clearing.reading.grid import Grid, Origin, Row, grid_below_header
from clearing.reading.workspace import UnreadableError, Workspace

XLS = b"\xd0\xcf\x11\xe0"
# calamine is quick, but gives errors and uncalculated formulas as empty cells, ignores number formats, and
# allocates the whole range up to the farthest cell. A workbook with any of these goes to openpyxl, and xls to xlrd.
TELLING_CELLS = re.compile(rb'\bt="e"|<(?:\w+:)?f[ >]')
CELL_COLUMN = re.compile(rb'\br="([A-Z]{1,3})\d')
ROW_NUMBER = re.compile(rb'row [^>]*?\br="(\d{1,9})"')
# calamine may allocate this many cells, or this many times the filled ones.
CHEAP_AREA = 1_000_000
CHEAP_SPARSENESS = 4
TELLING_FORMATS = re.compile(rb'numFmtId="(?:9|10)"|formatCode="(?:[^"]*%|00+")')
UNCALCULATED = "#FORMULA!"

# A name, whether it is visible, and the rows.
Sheet = tuple[str, bool, Iterator[Row]]


def read(space: Workspace, path: Path, origin: Origin) -> list[Grid]:
    grids = []
    for name, is_visible, rows in _sheets(path):
        if not is_visible:
            space.notices.append(f"{origin.within(name).label}: left out, as the sheet is hidden.")
        elif grid := grid_below_header(space, origin.within(name), rows):
            grids.append(grid)
    if not grids:
        raise UnreadableError("the workbook is empty", "Give it at least a header, or take it out of the folder.")
    return grids


def _sheets(path: Path) -> Iterator[Sheet]:
    def guarded(items: Iterator[Any]) -> Iterator[Any]:
        # The two libraries raise errors of many types for a damaged file.
        try:
            yield from items
        except UnreadableError:
            raise
        except Exception as error:
            raise UnreadableError(
                "the workbook is damaged, has a password, or is no workbook", "Save it again as xlsx.", value=str(error)
            ) from None

    def sheets() -> Iterator[Sheet]:
        with path.open("rb") as file:
            is_xls = file.read(len(XLS)) == XLS
        yield from _by_xlrd(path) if is_xls else _by_openpyxl(path) if _needs_care(path) else _by_calamine(path)

    return ((name, is_visible, guarded(rows)) for name, is_visible, rows in guarded(sheets()))


def _needs_care(path: Path) -> bool:
    with zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if size > min(limits.WORKBOOK_BYTES, Allowance.of(path).size):
            raise UnreadableError("the workbook unpacks past the size limit", "Save its sheets as CSV.")
        if "xl/styles.xml" in archive.namelist() and TELLING_FORMATS.search(archive.read("xl/styles.xml")):
            return True
        sheets = (name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name))
        return any(TELLING_CELLS.search(sheet) or _is_sparse(sheet) for sheet in map(archive.read, sheets))


def _is_sparse(sheet: bytes) -> bool:
    """A stray cell lies far from the table."""
    columns = CELL_COLUMN.findall(sheet)
    width = 0
    for letter in max(set(columns), key=lambda letters: (len(letters), letters), default=b""):
        width = width * 26 + letter - ord("A") + 1
    height = max(map(int, ROW_NUMBER.findall(sheet)), default=0)
    return width * height > max(CHEAP_AREA, CHEAP_SPARSENESS * len(columns))


def _by_calamine(path: Path) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    def rows(name: str) -> Iterator[Row]:
        for line, cells in enumerate(workbook.get_sheet_by_name(name).to_python(skip_empty_area=False), 1):
            yield line, [_text(cell) for cell in cells]

    with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
        for sheet in workbook.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet:
                yield sheet.name, sheet.visible == SheetVisibleEnum.Visible, rows(sheet.name)


def _by_openpyxl(path: Path) -> Iterator[Sheet]:
    from openpyxl import load_workbook

    def rows(values: Any, formulas: Any) -> Iterator[Row]:
        # Some programs state a wrong size.
        values.reset_dimensions()
        formulas.reset_dimensions()
        for line, (cells, sources) in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
            texts = [_cell_text(cell, source) for cell, source in zip(cells, sources, strict=True)]
            while texts and not texts[-1]:
                texts.pop()
            yield line, texts

    with path.open("rb") as first, path.open("rb") as second, warnings.catch_warnings(action="ignore"):
        with_formulas = load_workbook(second, read_only=True)
        for sheet in load_workbook(first, read_only=True, data_only=True).worksheets:
            yield sheet.title, sheet.sheet_state == "visible", rows(sheet, with_formulas[sheet.title])


def _by_xlrd(path: Path) -> Iterator[Sheet]:
    import xlrd

    def text(cell: Any) -> str:
        match cell.ctype:
            case xlrd.XL_CELL_ERROR:
                return xlrd.error_text_from_code[cell.value]
            case xlrd.XL_CELL_DATE:
                moment = xlrd.xldate_as_datetime(cell.value, workbook.datemode)
                return _text(moment.time() if cell.value < 1 else moment)
            case xlrd.XL_CELL_NUMBER:
                style = workbook.format_map.get(workbook.xf_list[cell.xf_index].format_key)
                return _as_shown(cell.value, style.format_str if style else "")
        return str(cell.value)

    workbook = xlrd.open_workbook(
        file_contents=path.read_bytes(), formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    for sheet in workbook.sheets():
        rows = ((line, list(map(text, cells))) for line, cells in enumerate(sheet.get_rows(), 1))
        yield sheet.name, not sheet.visibility, rows


def _cell_text(cell: Any, source: Any) -> str:
    if cell.value is None:
        return UNCALCULATED if source.data_type == "f" and cell.data_type == "n" else ""
    return _as_shown(cell.value, cell.number_format) if cell.data_type == "n" else _text(cell.value)


def _as_shown(number: float, number_format: str) -> str:
    """As the user sees it: 12.5% is stored as 0.125, and 007 may be 7."""
    text = _number_text(number)
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return f"{Decimal(text) * 100:f}%"
    return text.zfill(len(number_format)) if re.fullmatch("0+", number_format) and text.isdigit() else text


def _text(value: object) -> str:
    match value:
        case bool():
            return str(value).lower()
        case int() | float():
            return _number_text(value)
        case datetime():
            return value.isoformat(" ")
        case date():
            return f"{value} 00:00:00"
        case time():
            return value.isoformat()
    return str(value)


def _number_text(number: float) -> str:
    """Excel keeps 15 digits. A longer number comes out in scientific notation, which no id may be."""
    return beyond_doubt(f"{number:.15g}")
