"""CSV and its relatives, in UTF-8."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby, islice
from pathlib import Path
from typing import TextIO

import duckdb

from clearing.reading import limits
from clearing.reading.forms import clean_lines
from clearing.reading.forms.encodings import chunks
from clearing.reading.grid import (
    SEPARATORS,
    Grid,
    Origin,
    Row,
    check_width,
    find_header,
    grid_below_header,
    header_likeness,
    split_line,
    text_columns,
    without_margins,
)
from clearing.reading.workspace import UnreadableError, Workspace, read_csv

BLANKS = f' \r\n"{SEPARATORS}'.encode()
# Twice DuckDB's default, so that a thread's share fills a row group. Smaller shares are copied again to be merged.
BUFFER_BYTES = 64 * limits.MIB
SPLIT_NUMBER = re.compile(r"(^|,)-?\d[\d\s]*,\d+(\.\d+)?,")
# ISS puts several tables in one file, each below a line with its name.
BLOCK_NAME = re.compile(r"[a-z_]+(\.[a-z_]+)?")
BLOCK_HEADER = re.compile(r"\b(secid|assetcode|is_work_day|is_traded|futures_workday|pagesize)\b", re.IGNORECASE)


def read(space: Workspace, path: Path, origin: Origin) -> list[Grid]:
    _check_lines(path)
    with _opened(path) as file:
        top = list(enumerate(islice(file, limits.ROWS_ABOVE_HEADER), 1))
    filled = [text.strip() for _, text in top if text.strip()]
    if not top:
        raise _empty()
    with path.open("rb") as file:
        file.seek(-1, 2)
        if file.read() not in b"\r\n":
            space.unended_files.add(origin.file)
    mapping = space.mappings.of(origin.names)
    splits = {each: [(line, split_line(text, each)) for line, text in top] for each in SEPARATORS}
    if width := len(mapping.header):
        separator = max(splits, key=lambda each: sum(len(cells) in (width, width + 1) for _, cells in splits[each]))
        rows = _whole_rows(path, separator, 0, width, origin.file in space.unended_files)
        return list(filter(None, [grid_below_header(space, origin, rows, separator)]))
    headers = {each: find_header(rows, mapping.headers) for each, rows in splits.items()}
    separator = max(headers, key=lambda each: header_likeness(headers[each][1], mapping.headers))
    header_line, header = headers[separator]
    check_width(len(header), header_line)

    if len(filled) > 1 and BLOCK_NAME.fullmatch(filled[0]) and BLOCK_HEADER.search(filled[1]):
        return _blocks(space, origin, _rows(path, separator), separator)
    if header_line == 1 and len(header) > 1:
        heading = Grid(origin, tuple(header), "", separator)
        if clean := clean_lines.read(space, path, heading, separator):
            return [clean]
        if whole := _read_by_duckdb(space, path, len(header), separator):
            return [without_margins(space, replace(heading, select=whole))]
    rows = _whole_rows(path, separator, header_line, len(header), origin.file in space.unended_files)
    grid = grid_below_header(space, origin, rows, separator)
    if grid is None:
        raise _empty()
    return [grid]


def _empty() -> UnreadableError:
    return UnreadableError("the file is empty", "Give it at least a header, or take it out of the folder.")


def _opened(path: Path) -> TextIO:
    return path.open(encoding="utf-8-sig", newline="")


def _line_end(chunk: bytes) -> bytes:
    return b"\n" if b"\n" in chunk else b"\r"


def _check_lines(path: Path) -> None:
    """Refuses a line that is too long before anything tries to hold it."""
    open_line = empty_lines = 0
    for chunks_above, chunk in enumerate(chunks(path)):
        end = _line_end(chunk)
        if open_line + (chunk.find(end) if end in chunk else len(chunk)) > limits.LINE_BYTES:
            line = 1 + sum(each.count(_line_end(each)) for each in islice(chunks(path), chunks_above))
            cause = f"a line is longer than {limits.LINE_BYTES // limits.MIB} MiB"
            raise UnreadableError(cause, "Check that the file is a table with one row a line.", line)
        open_line = len(chunk) - chunk.rfind(end) - 1 if end in chunk else open_line + len(chunk)
        empty_lines += 0 if chunk.lstrip(BLANKS) else chunk.count(end)
        if empty_lines > limits.EMPTY_LINES:
            raise UnreadableError(f"the file has more than {limits.EMPTY_LINES:,} empty lines", "Take them out.")


def _count_lines(path: Path) -> int:
    """Lines up to the last that is not empty."""
    ends = trailing_ends = 0
    for chunk in chunks(path):
        end, filled = _line_end(chunk), len(chunk.rstrip(b"\r\n"))
        ends += chunk.count(end)
        trailing_ends = chunk.count(end, filled) + (0 if filled else trailing_ends)
    return ends - trailing_ends + 1


def _read_by_duckdb(space: Workspace, path: Path, width: int, separator: str) -> str | None:
    """The rows, if each takes exactly one line. Its row id then tells the line, and reading stays parallel."""
    if not space.keeps_order:
        return None
    try:
        scan = read_csv([path], text_columns(width), separator, "skip = 1", f"buffer_size = {BUFFER_BYTES}")
        table = space.store(f"from {scan}")
    except duckdb.InvalidInputException:
        return None
    rows, first = space.db.execute(f"select count(*), coalesce(min(rowid), 0) from {table}").fetchall()[0]
    if rows != _count_lines(path) - 1 or (separator == "," and not _has_even_rows(space, path, table, width, rows)):
        return None
    return f"select rowid - {first} + 2 as line, * from {table}"


def _has_even_rows(space: Workspace, path: Path, table: str, width: int, rows: int) -> bool:
    """DuckDB overlooks an empty cell too many, which is all that shows of an unquoted 100,50 before an empty cell."""
    surplus = sum(chunk.count(b",") for chunk in chunks(path)) - (rows + 1) * (width - 1)
    if not surplus:
        return True
    text = f"concat({', '.join(text_columns(width))})"
    quoted = space.value(f"select coalesce(sum(strlen({text}) - strlen(replace({text}, ',', ''))), 0) from {table}")
    return surplus - quoted in (0, rows)


def _rows(path: Path, separator: str, first_line: int = 1) -> Iterator[Row]:
    """Titles above `first_line` are split line by line, as a stray quote in one must not swallow the table."""
    with _opened(path) as file:
        for line, text in enumerate(islice(file, first_line - 1), 1):
            yield line, split_line(text, separator)
        quotes = _QuoteWatch(file)
        reader = csv.reader(quotes, delimiter=separator, skipinitialspace=True)
        line = first_line
        try:
            for cells in reader:
                if quotes.exhausted:
                    raise csv.Error
                yield line, cells
                line = first_line + reader.line_num
        except csv.Error:
            raise UnreadableError(
                "a quote opens here and never closes", 'Close it, or double it as "".', line
            ) from None


class _QuoteWatch:
    """Lines for csv.reader, which reads past the last before giving a row only if a quote is still open."""

    def __init__(self, lines: Iterable[str]) -> None:
        self.lines, self.exhausted = lines, False

    def __iter__(self) -> Iterator[str]:
        yield from self.lines
        self.exhausted = True


def _whole_rows(path: Path, separator: str, header_line: int, width: int, is_unended: bool) -> Iterator[Row]:
    """Rows, with the damage refused that padding a short row would hide."""
    full_rows = short_rows = 0
    last: Row = (0, [])
    split_number: Row | None = None
    has_exact_row = False
    for last in _rows(path, separator, max(header_line, 1)):
        line, cells = last
        if line > header_line and len(cells) > 1:
            short_rows += len(cells) < width
            full_rows += len(cells) >= width
            has_exact_row |= len(cells) == width and any(cells)
            if separator == "," and len(cells) > width and not any(cells[width:]) and not split_number:
                split_number = last if SPLIT_NUMBER.search(",".join(cells)) else None
            if any("\n" in cell and cell.count(separator) >= max(width - 1, 3) for cell in cells):
                raise UnreadableError("a stray quote joins several rows", 'Close it, or double it as "".', line)
        yield last
    if split_number and has_exact_row:
        cause, remedy = "a comma seems to split a number in two", "Quote the number, or write it with a point."
        raise UnreadableError(cause, remedy, split_number[0], " | ".join(split_number[1]))
    if is_unended and full_rows and short_rows == 1 and 1 < len(last[1]) < width:
        raise UnreadableError("the file ends in the middle of a row", "Copy or export it again.", last[0])


def _blocks(space: Workspace, origin: Origin, rows: Iterable[Row], separator: str) -> list[Grid]:
    def named_rows() -> Iterator[tuple[str, Row]]:
        block = ""
        for line, cells in rows:
            if len(cells) == 1 and BLOCK_NAME.fullmatch(cells[0]):
                block = cells[0]
            else:
                yield block, (line, cells)

    grids = [
        grid_below_header(space, origin.within(block), (row for _, row in group), separator)
        for block, group in groupby(named_rows(), key=lambda named: named[0])
    ]
    return [grid for grid in grids if grid]
