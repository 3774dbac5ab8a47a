"""Workbooks, as they are shown: xlsx by openpyxl, xls by xlrd, and OpenDocument by calamine."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from clearing.reading import limits
from clearing.reading.cells.habits import beyond_doubt
from clearing.reading.cells.values import MERGED, UNCALCULATED
from clearing.reading.forms.archives import Allowance
from clearing.reading.grid import Origin, Row, Sheet, sheet_of_rows
from clearing.reading.workspace import UnreadableError, Workspace

XLS = b"\xd0\xcf\x11\xe0"
AS_XLSX = "Save it as xlsx."
# calamine gives a percentage as its fraction, and these others as empty cells.
MISREAD_IN_ODS = {
    "a percentage": rb'value-type="percentage"',
    "cells merged across rows": rb'number-rows-spanned="(?!1")',
    "an error or a formula with no value": rb'value-type="error"|<table:table-cell(?![^>]*value-type=)[^>]*:formula=',
}

# The first and last line of a merged cell, and its column.
Span = tuple[int, int, int]
# A name, whether it is visible, and the rows.
Tab = tuple[str, bool, Iterable[Row]]


def read(space: Workspace, path: Path, origin: Origin, is_xls: bool) -> list[Sheet]:
    try:
        tabs = [(name, list(rows) if shown else None) for name, shown, rows in (_xls if is_xls else _zipped)(path)]
    except (UnreadableError, MemoryError):
        raise
    except Exception as error:
        # The libraries raise errors of many types for a damaged file.
        cause = "the workbook is damaged, has a password, or is no workbook"
        raise UnreadableError(cause, AS_XLSX, value=str(error)) from None
    hidden = (origin.within(name).label for name, rows in tabs if rows is None)
    space.notices += [f"{label}: left out, as the sheet is hidden." for label in hidden]
    return [sheet_of_rows(space, origin.within(name), rows) for name, rows in tabs if rows]


def filled_down(rows: Iterable[Row], spans: list[Span]) -> Iterator[Row]:
    """A merged cell is shown on each of its rows. A number may be each row's or their total, so it cannot be read."""
    waiting, shown = sorted(spans, reverse=True), {}
    for line, given in rows:
        cells = list(given)
        while waiting and waiting[-1][0] <= line:
            first, last, at = waiting.pop()
            text = cells[at] if first == line and at < len(cells) else ""
            shown[at] = first, last, MERGED if re.fullmatch(r"-?(0|[1-9][\d\s]*)([.,]\d+)?", text) else text
        for at, (first, last, text) in shown.items() if any(given) else ():
            if first < line <= last and text:
                cells += [""] * (at + 1 - len(cells))
                cells[at] = text
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield line, cells


def _zipped(path: Path) -> Iterator[Tab]:
    with zipfile.ZipFile(path) as archive, warnings.catch_warnings(action="ignore"):
        if sum(member.file_size for member in archive.infolist()) > min(limits.WORKBOOK_BYTES, Allowance(path).size):
            raise UnreadableError("the workbook unpacks past the size limit", "Save its sheets as CSV.")
        if "xl/workbook.bin" in archive.namelist():
            raise UnreadableError("the percentages, errors and merged cells of xlsb cannot be told", AS_XLSX)
        yield from (_ods if "content.xml" in archive.namelist() else _xlsx)(path, archive)


def _xlsx(path: Path, archive: zipfile.ZipFile) -> Iterator[Tab]:
    from defusedxml.ElementTree import fromstring
    from openpyxl import load_workbook
    from openpyxl.utils import column_index_from_string

    def rows(sheet: Any, xml: bytes) -> Iterator[Row]:
        # Some programs state a wrong size.
        sheet.reset_dimensions()
        formulas = set(re.findall(rb'\br="([A-Z]+\d+)"([^>]*)>\s*<(?:\w+:)?f[ />]', xml) if b"f>" in xml else ())
        unset = {name.decode() for name, attributes in formulas if is_stale or b't="str"' not in attributes}
        for line, cells in enumerate(sheet.rows, 1):
            yield line, [text(cell, unset) for cell in cells]

    def text(cell: Any, formulas: set[str]) -> str:
        if (cell.value is None or (is_stale and cell.value == 0)) and getattr(cell, "coordinate", "") in formulas:
            return UNCALCULATED
        return _text(cell.value, cell.number_format or "")

    # openpyxl tells of merged cells and formulas only if it holds every cell in memory, so the XML is searched.
    book = archive.read("xl/workbook.xml")
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/xl/") for link in links}
    tabs = fromstring(book).iterfind("{*}sheets/{*}sheet")
    members = {tab.get("name"): targets[link] for tab in tabs for name, link in tab.items() if name.endswith("}id")}
    # A library that cannot calculate stores 0 or nothing, and asks Excel to do it on opening.
    is_stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', book))
    with path.open("rb") as file:
        for sheet in load_workbook(file, read_only=True, data_only=True).worksheets:
            xml = archive.read(members[sheet.title])
            merged = re.findall(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"', xml)
            spans = [(int(top), int(end), column_index_from_string(left.decode()) - 1) for left, top, end in merged]
            yield sheet.title, sheet.sheet_state == "visible", filled_down(rows(sheet, xml), spans)


def _xls(path: Path) -> Iterator[Tab]:
    import xlrd

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return _text(moment.time() if cell.value < 1 else moment)
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _text(cell.value, style.format_str if style else "")

    content = path.read_bytes()
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    for sheet in book.sheets():
        rows = ((line, list(map(text, cells))) for line, cells in enumerate(sheet.get_rows(), 1))
        spans = [(top + 1, end, left) for top, end, left, _ in sheet.merged_cells]
        yield sheet.name, not sheet.visibility, filled_down(rows, spans)


def _ods(path: Path, archive: zipfile.ZipFile) -> Iterator[Tab]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    content = archive.read("content.xml")
    if found := [what for what, pattern in MISREAD_IN_ODS.items() if re.search(pattern, content)]:
        raise UnreadableError(f"the ODS workbook has {found[0]}, which cannot be read as it is shown", AS_XLSX)
    with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
        for sheet in book.sheets_metadata:
            cells = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            rows = ((line, list(map(_text, row))) for line, row in enumerate(cells, 1))
            yield sheet.name, sheet.visible == SheetVisibleEnum.Visible, filled_down(rows, [])


def _text(value: object, number_format: str = "") -> str:
    """As the user sees it: 12.5% is stored as 0.125, and 007 may be 7."""
    match value:
        case None | bool():
            return "" if value is None else str(value).lower()
        case int() | float():
            # Excel keeps 15 digits. A longer number comes out in scientific notation, which no id may be.
            text = beyond_doubt(f"{value:.15g}")
            if "%" in number_format and "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
                return f"{Decimal(text) * 100:f}%"
            return text.zfill(len(number_format)) if not number_format.strip("0") and text.isdigit() else text
        case date() if not isinstance(value, datetime):
            return f"{value} 00:00:00"
    return str(value)
