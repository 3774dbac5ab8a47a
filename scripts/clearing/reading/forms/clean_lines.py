"""A CSV file that a pattern shows to be clean from end to end. It is cast as it is read, and never held in memory."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

from clearing.database.scratch import cursor
from clearing.database.sql import literal
from clearing.reading import limits
from clearing.reading.cells.clean_forms import clean_cell, must_be_filled
from clearing.reading.grid import Grid, text_columns
from clearing.reading.layout.headers import layout_of
from clearing.reading.layout.naming import input_of
from clearing.reading.workspace import Workspace, path_literal, read_csv

# A file is cut into sections, as DuckDB matches a text whole, and numbers the rows of a scan on one thread.
# With its last line a section fits in 8 MiB, and DuckDB allots powers of two.
SECTION_BYTES = 7 * limits.MIB
BUFFER_BYTES = 4 * limits.LINE_BYTES
# Each holds a row group, and this many fit in the least default memory limit.
MOST_THREADS = 8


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
        header = file.readline(limits.LINE_BYTES)
    # A lone carriage return ends a line too, so rows may hide in what was read as the header.
    if len(header.splitlines()) > 1:
        return None
    line = f"[{separator}]".join(cells) + ("\r\n" if header.endswith(b"\r\n") else "\n")
    threads = min(space.value("select current_setting('threads')"), MOST_THREADS)
    if not (sections := _matching_sections(space, path, f"(?:{line})+", threads)):
        return None
    share = math.ceil(len(sections) / threads)
    scans = (_rows(sections[at : at + share], len(cells), separator) for at in range(0, len(sections), share))
    return replace(heading, select=" union all ".join(scans), is_clean=True)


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
    lines = 1
    with path.open("rb") as file:
        file.readline(limits.LINE_BYTES)
        while file.peek(1):
            section = _Section(space.passing_path(), lines)
            with section.path.open("wb") as copy:
                while copy.tell() < SECTION_BYTES and (chunk := file.read(min(SECTION_BYTES, limits.LINE_BYTES))):
                    copy.write(chunk)
                    lines += chunk.count(b"\n")
                copy.write(last := file.readline(limits.LINE_BYTES))
                lines += last.count(b"\n")
            yield section


def _matching_sections(space: Workspace, path: Path, pattern: str, threads: int) -> list[_Section]:
    """All the sections, or none if one does not match. Each is matched while the next is copied."""

    def matches(section: _Section) -> bool:
        select = f"select regexp_full_match(content, {literal(pattern)}) from read_text({path_literal(section.path)})"
        with cursor(space.db) as db:
            return bool(db.execute(select).fetchall()[0][0])

    sections = []
    verdicts: deque[Future[bool]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        for section in _sections(space, path):
            sections.append(section)
            verdicts.append(pool.submit(matches, section))
            # Waiting for the oldest spares copying the rest of a file that is not clean.
            if len(verdicts) > threads and not verdicts.popleft().result():
                return []
        return sections if all(verdict.result() for verdict in verdicts) else []


def _rows(sections: Sequence[_Section], width: int, separator: str) -> str:
    paths = [section.path for section in sections]
    scan = read_csv(paths, text_columns(width), separator, "parallel = false", f"buffer_size = {BUFFER_BYTES}")
    return f"select ordinality + {sections[0].lines_above} as line, * exclude (ordinality) from {scan} with ordinality"
