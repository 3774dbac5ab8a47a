"""A statement holds several tables, each under a title."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from clearing.reading.grid import Row, Sheet
from clearing.reading.workspace import Workspace

# A number, a date or an account.
DATUM = re.compile(r"[-+(]?\d[\d\s.,:/-]*\)?|(?=.*\d)[0-9A-Za-z]{7}")


def sections(space: Workspace, sheet: Sheet, title: str) -> Iterator[Sheet]:
    """The rows under each title that starts with this text."""
    rows = [(line, [_plain(cell) for cell in cells if cell.strip()]) for line, cells in sheet.rows(space)]
    starts = [at for at, (_, cells) in enumerate(rows) if cells and cells[0].startswith(_plain(title))]
    for start, stop in zip(starts, [*starts[1:], len(rows)], strict=False):
        if own := rows[start + 1 : stop][: _length(rows[start + 1 : stop])]:
            first, last = own[0][0], own[-1][0]
            space.notices.append(f"{sheet.origin.label}: lines {first} to {last} are read as the section {title}.")
            yield replace(sheet, select=f"from ({sheet.select}) where line between {first} and {last}")


def _plain(text: str) -> str:
    return " ".join(text.casefold().replace("ё", "е").split())


def _length(rows: Sequence[Row]) -> int:
    """A table runs to the titles above another header. A row of one cell that data follows only names a group."""
    header_at = end = next((at for at, (_, cells) in enumerate(rows) if len(cells) > 1), len(rows))
    for at in range(header_at + 1, len(rows)):
        line, cells = rows[at]
        if len(cells) < 2:
            continue
        has_title, has_gap = at > end + 1, line > rows[at - 1][0] + 1
        if cells == rows[header_at][1]:
            # Where the first header stands under a group's name, so do its repeats.
            if has_title and not header_at:
                return end + 1
        elif not any(map(DATUM.fullmatch, cells)) and (has_title or (has_gap and len(cells) > 2)):
            return end + 1
        end = at
    return len(rows) if header_at < len(rows) else 0
