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
    rows = [row for row in rows if row[1]]
    starts = [at for at, (_, cells) in enumerate(rows) if cells[0].startswith(_plain(title)) and _data_in(cells) < 2]
    for start, stop in zip(starts, [*starts[1:], len(rows)], strict=False):
        if own := rows[start + 1 : start + _length(rows[start:stop])]:
            first, last = own[0][0], own[-1][0]
            space.notices.append(f"{sheet.origin.label}: lines {first} to {last} are read as the section {title}.")
            yield replace(sheet, select=f"from ({sheet.select}) where line between {first} and {last}")


def _plain(text: str) -> str:
    return " ".join(text.casefold().replace("ё", "е").split())


def _data_in(cells: Sequence[str]) -> int:
    return sum(bool(DATUM.fullmatch(cell)) for cell in cells)


def _length(rows: Sequence[Row]) -> int:
    """From its title, a section runs to the titles above another header. A title that data follows names a group."""
    widths = [*(len(cells) for _, cells in rows), 0]
    is_title = [
        widths[at] < 2 or (widths[at] < min(3, widths[at + 1]) and not _data_in(row[1])) for at, row in enumerate(rows)
    ]
    header_at = end = next((at for at in range(1, len(rows)) if not is_title[at]), 0)
    # After a gap or a remark, the next title is another section's, and this one has no table.
    if not 0 < header_at < 3 or (header_at == 2 and rows[1][0] > rows[0][0] + 1):
        return 0
    for at in (at for at in range(header_at + 1, len(rows)) if not is_title[at]):
        line, cells = rows[at]
        has_title, has_gap = at > end + 1, line > rows[at - 1][0] + 1
        if cells == rows[header_at][1]:
            # Where the first header stands under a group's name, so do its repeats.
            if has_title and header_at == 1:
                return end + 1
        elif not _data_in(cells) and (has_title or (has_gap and len(cells) > 2)):
            return end + 1
        end = at
    return len(rows)
