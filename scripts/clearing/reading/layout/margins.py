"""Finds the table in a sheet: below its titles, and without empty rows, repeated headers and totals."""

import re
from collections.abc import Collection, Sequence

from clearing.base.database.sql import literal
from clearing.base.problems import Problem
from clearing.reading import limits
from clearing.reading.grid import Grid, Sheet, check_width, text_columns
from clearing.reading.layout.mapping import FileMapping
from clearing.reading.vocabulary import folded, known_headers
from clearing.reading.workspace import UnreadableError, Workspace

TOTAL = re.compile(r"(grand )?(totals?|итого?|всего)(:|\s|$)", re.IGNORECASE)
FOOTER_ROWS = 5
SPLIT_NUMBER = r"(^|,)-?\d[\d\s]*,\d+(\.\d+)?,"


def header_likeness(cells: Sequence[str], mapped: Collection[str] = ()) -> tuple[int, int]:
    """Ranks the candidates for a header: by known or mapped names, or failing those by width."""
    names = {folded(cell) for cell in cells[: limits.COLUMNS + 1]}
    known = sum(name in known_headers() or name in mapped for name in names)
    return known, 0 if known else sum(map(bool, cells))


def has_digits(cells: Sequence[str]) -> bool:
    return sum(bool(re.search(r"\d", cell)) for cell in cells) * 2 > len(cells)


def table_in(space: Workspace, sheet: Sheet, mapping: FileMapping) -> Grid | None:
    """None if all its rows are empty."""
    if not (top := list(sheet.rows(space, limits.ROWS_ABOVE_HEADER))):
        return None
    candidates = [(0, mapping.header)] if mapping.header else top
    header_line, header = max(candidates, key=lambda row: header_likeness(row[1], mapping.headers))
    check_width(len(header), header_line)
    titles = [row for row in top if row[0] < header_line]
    for line, cells in titles:
        if sum(map(bool, cells)) >= max(sum(map(bool, header)), 3) and has_digits(cells):
            raise UnreadableError("a row of data stands above the header", "Move the header to the top.", line)
    # A table copied from QUIK has two empty cells before its header, and one number before each row.
    below = (cells for line, cells in top if line > header_line)
    is_shifted = (len(cells) == len(header) - 1 and cells[0].isdigit() and cells[1] for cells in below)
    if sheet.separator and len(header) > 2 and not any(header[:2]) and all(is_shifted):
        header = header[1:]
    header = [re.sub(r"\s*\n\s*", " ", name.strip()) for name in header] + [""] * (
        0 if sheet.separator else sheet.width - len(header)
    )
    absent = "".join(f", null::varchar as c{at}" for at in range(sheet.width, len(header) + 1))
    rows = f"(select *{absent} from ({sheet.select}) where line > {header_line})"
    select = _without_margins(space, sheet, header, rows)
    title = next((text for cell in (titles[-1][1] if titles else ()) if (text := cell.strip())), "")
    return Grid(sheet.origin, tuple(header), select, sheet.separator, mapping, title)


def _without_margins(space: Workspace, sheet: Sheet, header: list[str], rows: str) -> str:
    cells = list(text_columns(len(header)))
    named = [(cell, literal(name)) for cell, name in zip(cells, header, strict=True) if name]
    # Where files were joined, a byte-order mark may come before the header.
    repeats = [f"coalesce(ends_with(rtrim({cell}), {name}), false)" for cell, name in named]
    # One column usually shows that there is nothing to leave out, which spares every later pass the test.
    first, name = named[0]
    may_be_margin = f"coalesce({first} in ('', ' ') or contains({first}, {name}), true)"
    last_line, has_margins, has_surplus = space.row(
        f"select coalesce(max(line), 0), bool_or({may_be_margin}), bool_or(c{len(header)} is not null) from {rows}"
    )
    if has_surplus:
        rows = _without_long_rows(space, sheet, len(header), rows)
    is_data = f"not ({may_be_margin}) or trim(concat({', '.join(cells)})) <> '' and not ({' and '.join(repeats)})"
    texts = ", ".join(f"nullif({cell}, '') as {cell}" for cell in cells)
    select = f"select line, {texts} from {rows} where ({is_data if has_margins else 'true'})"
    bottom = list(space.stream(f"{select} and line > {last_line - 2 * FOOTER_ROWS}"))[-FOOTER_ROWS:]
    for line, *row in reversed(bottom):
        if filled := [cell.strip() for cell in row if cell and cell.strip()]:
            if not _is_footer(filled, len(named)):
                break
            select += f" and line < {line}"
            space.notices.append(f"{sheet.origin.label}, line {line}: left out as a total or remark: {filled[0]}")
    return select


def _without_long_rows(space: Workspace, sheet: Sheet, width: int, rows: str) -> str:
    cells, surplus = ", ".join(text_columns(sheet.width)), ", ".join(list(text_columns(sheet.width))[width:])
    listed = f"select {literal(sheet.origin.label)}, line, null, concat_ws(' | ', {cells}) from {rows} where"
    fits = f"trim(concat({surplus})) = ''"
    remedy = "Quote values that hold the separator, such as a decimal comma, or name the extra column."
    space.refuse_rows(Problem("the row has more cells than the header", remedy), f"{listed} not {fits}")
    if sheet.separator == ",":
        # An empty cell too many is all that shows of an unquoted 100,50 before an empty cell.
        space.refuse_rows(
            Problem("a comma seems to split a number in two", "Quote the number, or write it with a point."),
            f"""{listed} c{width} is not null and {fits} and regexp_matches(concat_ws(',', {cells}), '{SPLIT_NUMBER}')
                and exists (from {rows} where c{width} is null and c{width - 1} is not null)""",
        )
    return f"(from {rows} where {fits})"


def _is_footer(filled: list[str], width: int) -> bool:
    if TOTAL.match(filled[0]):
        # A row of data may start with the word too, as a client's name or a kind of charge.
        is_data = any(re.search(r"\d[-./]\d\d?[-./]\d|^[A-Za-z](?=.*\d)[0-9A-Za-z]{6}$", cell) for cell in filled[1:])
        return len(filled) < width and not is_data
    # Words with spaces between them, and not a whole row that was saved with another separator.
    is_prose = re.match(r"#|\(\d+ (rows?|строк)|[^\W\d]{2,}:? +\S", filled[0])
    return len(filled) == 1 and width > 2 and bool(is_prose) and not re.search(r"[;\t|].*[;\t|]", filled[0])
