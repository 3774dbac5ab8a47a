"""CSV and its relatives. DuckDB splits the cells, from a copy in UTF-8 in which no line is empty."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TextIO

import duckdb

from clearing.reading import limits
from clearing.reading.grid import Origin, Sheet, text_columns
from clearing.reading.layout.margins import header_likeness
from clearing.reading.workspace import UnreadableError, Workspace, read_csv

SEPARATORS = ",;\t|"
# A last row of our own. An open quote swallows it, where DuckDB would drop the rest of the file without a word.
END = "end of file"
# Twice DuckDB's default, so that a thread's share fills a row group. Smaller shares are copied again to be merged.
BUFFER_BYTES = 64 * limits.MIB
# ISS puts several tables in one file, each below a line with its name.
BLOCK_NAME = r"[a-z_]+(\.[a-z_]+)?"
BLOCKS = re.compile(rf"\s*{BLOCK_NAME}\n\s*.*\b(?i:secid|assetcode|is_work_day|is_traded|futures_workday|pagesize)\b")


def read(space: Workspace, file: TextIO, origin: Origin) -> list[Sheet]:
    chunks, mappings = _chunks(file), space.mappings.of(origin.names)
    top = next(chunks, "").split("\n")
    if not any(map(str.strip, top)):
        raise empty()
    separator, header_at = _separator(top, mappings[0].header, {name for each in mappings for name in each.headers})
    # A stray quote in a title must not swallow the table.
    start = "\n".join([*(title.replace('"', "") for title in top[:header_at]), *top[header_at:]])
    # A wider row is refused, unless another table may follow.
    has_blocks, width = bool(BLOCKS.match(start)), max(line.count(separator) for line in top)
    has_several = has_blocks or any(each.section for each in mappings)
    copy, lines, last = space.new_path(), 0, ""
    with copy.open("w", encoding="utf-8", newline="") as target:
        for last in (chunk for some in ([start], chunks) for chunk in some):
            lines += last.count("\n")
            width = max(width, *(line.count(separator) for line in last.split("\n"))) if has_several else width
            target.write(re.sub(r"(?m)^(?=\n)", " ", last) if "\n\n" in last or last[0] == "\n" else last)
        is_unended = not last.endswith("\n")
        target.write("\n" * is_unended + f"{END}\n")
    sheet = _split(space, copy, Sheet(origin, min(width, limits.COLUMNS) + 2, "", separator), lines + is_unended)
    if is_unended:
        _judge_last_row(space, sheet, lines + 1, last.endswith('"'))
    return _blocks(space, sheet) if has_blocks else [sheet]


def empty() -> UnreadableError:
    return UnreadableError("the file is empty", "Export it again. A header with no rows says that a day was quiet.")


def unfolded(space: Workspace, sheet: Sheet) -> list[Sheet]:
    """A spreadsheet that expects another separator puts each whole line of a CSV in the first column."""
    top = [cells for _, cells in sheet.rows(space, limits.ROWS_ABOVE_HEADER)]
    if not top or any(cell.strip() for cells in top for cell in cells[1:]):
        return [sheet]
    separator, header_at = _separator([cells[0] for cells in top], [], set())
    if header_likeness(top[header_at][0].split(separator))[0] < 2:
        return [sheet]
    with space.new_path().open("w+", encoding="utf-8") as file:
        reached = 0
        for line, cells in sheet.rows(space):
            file.write("\n" * (line - reached - 1) + " ".join(separator.join(cells).splitlines()) + "\n")
            reached = line
        file.seek(0)
        return read(space, file, sheet.origin)


def _chunks(file: TextIO) -> Iterator[str]:
    """Whole lines. One that is too long is refused before anything tries to hold it."""
    lines = empty_lines = 0
    while chunk := file.read(limits.LINE_BYTES):
        rest = file.readline(limits.LINE_BYTES)
        if len(chunk) - chunk.rfind("\n") + len(rest.rstrip("\n")) > limits.LINE_BYTES + 1:
            cause = f"a line is longer than {limits.LINE_BYTES // limits.MIB} MiB"
            remedy = "Check that the file is a table with one row a line."
            raise UnreadableError(cause, remedy, lines + chunk.count("\n") + 1)
        lines += (ends := (chunk := chunk + rest).count("\n"))
        empty_lines += 0 if chunk.lstrip(f' \n"{SEPARATORS}') else ends
        if empty_lines > limits.EMPTY_LINES:
            raise UnreadableError(f"the file has more than {limits.EMPTY_LINES:,} empty lines", "Take them out.")
        if "\0" in chunk:
            raise UnicodeError
        yield chunk


def _separator(lines: list[str], names: list[str], mapped: set[str]) -> tuple[str, int]:
    """It is the one that shows the likeliest header, whose position comes with it."""
    top = lines[: limits.ROWS_ABOVE_HEADER]
    if names:
        return max(SEPARATORS, key=lambda each: sum(0 <= line.count(each) + 1 - len(names) <= 1 for line in top)), 0
    splits = [(each, at) for at, line in enumerate(top) for each in SEPARATORS if each in line or each == ","]
    return max(splits, key=lambda split: header_likeness(top[split[1]].split(split[0]), mapped))


def _split(space: Workspace, path: Path, sheet: Sheet, lines: int) -> Sheet:
    columns, separator = text_columns(sheet.width), str(sheet.separator)
    buffer = min(max(path.stat().st_size, 4 * limits.LINE_BYTES), BUFFER_BYTES)
    options = ("new_line = '\\n'", "null_padding = true", "nullstr = chr(1)", f"buffer_size = {buffer}")
    try:
        table = space.store(f"from {read_csv([path], columns, separator, *options, strict=False)}")
    except duckdb.Error:
        # Only a single thread can follow line breaks within cells.
        try:
            table = space.store(f"from {read_csv([path], columns, separator, *options, 'parallel = 0', strict=False)}")
        except duckdb.InvalidInputException:
            raise _open_quote(None) from None
    path.unlink()
    rows, first = space.row(f"select count(*), coalesce(min(rowid), 0) from {table}")
    numbered = f"select rowid - {first} + 1 as line, * from {table}"
    if rows != lines + 1:
        breaks = f"len(split(concat({', '.join(columns)}), chr(10))) - 1"
        above = f"sum({breaks}) over (order by line rows unbounded preceding exclude current row)"
        numbered = f"select * replace ((line + coalesce({above}, 0))::bigint as line) from ({numbered}) order by 1"
        numbered = f"from {space.store(numbered)}"
    # Every line must be accounted for.
    if not space.value(f"select count(*) from ({numbered}) where line = {lines + 1} and c0 = '{END}'"):
        raise _open_quote(space.value(f"select max(line) from ({numbered})"))
    if rows != lines + 1:
        is_rows = f"contains(cell, chr(10)) and len(split(cell, '{separator}')) >= {max(sheet.width - 1, 4)}"
        cells = f"select line, unnest([{', '.join(columns)}]) as cell from ({numbered})"
        if joined := space.value(f"select min(line) from ({cells}) where {is_rows}"):
            raise UnreadableError("a stray quote joins several rows", 'Close it, or double it as "".', joined)
    return replace(sheet, select=f"from ({numbered}) where line <= {lines}")


def _open_quote(line: int | None) -> UnreadableError:
    return UnreadableError("a quote opens and never closes", 'Close it, or double it as "".', line)


def _judge_last_row(space: Workspace, sheet: Sheet, line: int, ends_in_quote: bool) -> None:
    """The last line has no end. Notes whether its last value may lack digits, and refuses it if it lacks cells."""
    bottom = replace(sheet, select=f"from ({sheet.select}) where line > {line - limits.ROWS_ABOVE_HEADER}")
    *above, last = [cells for _, cells in bottom.rows(space)] or [[""]]
    if len(last) > 1 and (widths := [len(cells) for cells in above if len(cells) > 1])[1:] and len(last) < min(widths):
        raise UnreadableError("the file ends in the middle of a row", "Copy or export it again.", line)
    # What follows the last mark: two digits in every amount, say, show that none is missing.
    cells = [cells[-1].strip() for cells in (*above[1:], last) if len(cells) == len(last)]
    tails = {len(tail[1]) if (tail := re.search(r"\d[-.,:](\d\d+)$", cell)) else -bool(cell) for cell in cells}
    is_even = len(tails) == 1 and tails != {-1} and (len(cells) > 1 or tails == {0})
    may_lack_digits = bool(re.fullmatch(r"[-\d\s.,:]*", last[-1])) and not is_even and not ends_in_quote
    space.unended_files[sheet.origin.file] = may_lack_digits or space.unended_files.get(sheet.origin.file, False)


def _blocks(space: Workspace, sheet: Sheet) -> list[Sheet]:
    ends = f"""select c0, 'line > ' || line || coalesce(' and line < ' || lead(line) over (order by line), '')
        from ({sheet.select}) where c1 is null and regexp_full_match(c0, '{BLOCK_NAME}') order by line"""
    blocks = ((sheet.origin.within(name), f"from ({sheet.select}) where {lines}") for name, lines in space.stream(ends))
    return [replace(sheet, origin=origin, select=select) for origin, select in blocks]
