"""A CSV file that a pattern shows to be clean from end to end. It is cast as it is read, and never held in memory."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from clearing.database.sql import literal
from clearing.reading import limits
from clearing.reading.cells.clean_forms import clean_cell, must_be_filled
from clearing.reading.grid import Grid, text_columns
from clearing.reading.layout.headers import layout_of
from clearing.reading.layout.naming import input_of
from clearing.reading.workspace import Workspace, path_literal, read_csv

# DuckDB numbers a file's rows on one thread, so a large file is cut into sections.
SECTION_BYTES = 16 * limits.MIB
# A longer union would pass DuckDB's depth limit.
MOST_SECTIONS = 200


@dataclass(frozen=True)
class _Section:
    """A copy of some whole lines."""

    path: Path
    lines_above: int


def read(space: Workspace, path: Path, heading: Grid, separator: str) -> Grid | None:
    """`heading` has the header, which is the first line, and no rows. None unless every other line is clean."""
    if not (cells := _cell_patterns(space, heading)):
        return None
    with path.open("rb") as file:
        line_end = "\r\n" if file.readline(limits.LINE_BYTES).endswith(b"\r\n") else "\n"
    line = f"[{separator}]".join(cells) + line_end
    # Most other files show in their first lines that they are not clean, and need not be copied further.
    sections = _sections(space, path)
    first = list(islice(sections, 1))
    if not first or not _all_match(space, first, line) or not _all_match(space, rest := list(sections), line):
        return None
    selects = (
        f"select ordinality + {section.lines_above} as line, * exclude (ordinality)"
        f" from {read_csv(section.path, text_columns(len(cells)), separator, 'parallel = false')} with ordinality"
        for section in first + rest
    )
    return replace(heading, select=" union all ".join(selects), is_clean=True)


def _cell_patterns(space: Workspace, heading: Grid) -> list[str]:
    """One for each cell, or none unless each is by itself a column of an input, to be taken as it is written."""
    mapping = space.mappings.of(heading.origin.names)
    table = input_of(heading, mapping)
    if not table or mapping.constants or mapping.values or mapping.decimal_mark == ",":
        return []
    layout = layout_of(heading, table, mapping)
    if layout.missing or sorted(layout.cells.values()) != [[at] for at in range(len(heading.header))]:
        return []
    columns = [layout.table.column(name) for name in sorted(layout.cells, key=layout.cells.__getitem__)]
    patterns = [pattern for pattern in map(clean_cell, columns) if pattern]
    # A date in every line rules out what `without_margins` leaves out: empty rows, totals and repeats of the header.
    is_dated = any(column.kind in ("date", "timestamp") and must_be_filled(column) for column in columns)
    return patterns if is_dated and len(patterns) == len(columns) else []


def _sections(space: Workspace, path: Path) -> Iterator[_Section]:
    size, lines = max(SECTION_BYTES, path.stat().st_size // MOST_SECTIONS), 1
    with path.open("rb") as file:
        file.readline(limits.LINE_BYTES)
        while file.peek(1):
            section = _Section(space.passing_path(), lines)
            with section.path.open("wb") as copy:
                while copy.tell() < size and (chunk := file.read(min(size, limits.LINE_BYTES))):
                    copy.write(chunk)
                    lines += chunk.count(b"\n")
                copy.write(last := file.readline(limits.LINE_BYTES))
                lines += last.count(b"\n")
            yield section


def _all_match(space: Workspace, sections: Sequence[_Section], line: str) -> bool:
    # One call of `read_text` would read them all on one thread.
    texts = " union all ".join(f"select content from read_text({path_literal(each.path)})" for each in sections)
    matches = f"select bool_and(regexp_full_match(content, {literal(f'(?:{line})+')})) from ({texts})"
    with space.any_order():
        return not sections or bool(space.value(matches))
