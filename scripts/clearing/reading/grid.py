"""A table of text with a header, whatever kind of file it came from."""

import csv
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

from clearing.database.sql import literal
from clearing.problems import Problem
from clearing.reading import limits
from clearing.reading.vocabulary import folded, known_headers
from clearing.reading.workspace import UnreadableError, Workspace

SEPARATORS = ",;\t|"
TOTAL = re.compile(r"(grand )?(totals?|итого?|всего)(:|\s|$)", re.IGNORECASE)
FOOTER_ROWS = 5

# A line number and its cells.
Row = tuple[int, Sequence[str]]


@dataclass(frozen=True)
class Origin:
    # The path within the input folder.
    file: str
    # The way to it inside that file: archive members, then a sheet or block.
    inside: tuple[str, ...] = ()

    @classmethod
    def of_label(cls, label: str) -> "Origin":
        parts = re.fullmatch(r"(.+?) \[(.+)\]", label)
        return cls(parts[1], (parts[2],)) if parts else cls(label)

    @property
    def label(self) -> str:
        return f"{self.file} [{'/'.join(self.inside)}]" if self.inside else self.file

    @property
    def names(self) -> list[str]:
        """Its folders, file, members and sheet, the outermost first."""
        return "/".join((self.file, *self.inside)).split("/")

    def within(self, name: str) -> "Origin":
        return Origin(self.file, (*self.inside, name))


@dataclass(frozen=True)
class Grid:
    origin: Origin
    header: tuple[str, ...]
    # Gives `line` and the text columns c0, c1 and so on. An empty cell is null.
    select: str
    separator: str | None = None
    # Every cell is known to be in the clean form of its column.
    is_clean: bool = False

    @property
    def folded_header(self) -> list[str]:
        return [folded(name) for name in self.header]

    def records(self, space: Workspace) -> Iterator[tuple[int, dict[str, str]]]:
        """Each line with its cells by lower-case header."""
        names = [name.strip().lower() for name in self.header]
        cells = ", ".join(f"coalesce(trim(c{at}), '')" for at in range(len(names)))
        for line, *row in space.stream(f"select line, {cells} from ({self.select})"):
            yield line, dict(zip(names, row, strict=True))


def text_columns(width: int) -> dict[str, str]:
    return {f"c{at}": "varchar" for at in range(width)}


def check_width(width: int, line: int | None = None) -> None:
    if width > limits.COLUMNS:
        raise UnreadableError(f"there are more than {limits.COLUMNS} columns", "Leave out the unused ones.", line)


def header_likeness(cells: Sequence[str], mapped: Collection[str] = ()) -> tuple[int, int]:
    """Ranks the candidates for a header: by known or mapped names, or failing those by width."""
    names = {folded(cell) for cell in cells[: limits.COLUMNS + 1]}
    known = sum(name in known_headers() or name in mapped for name in names)
    return known, 0 if known else sum(map(bool, cells))


def find_header(rows: Sequence[Row], mapped: Collection[str]) -> Row:
    return max(rows, key=lambda row: header_likeness(row[1], mapped))


def grid_below_header(
    space: Workspace, origin: Origin, rows: Iterable[Row], separator: str | None = None
) -> Grid | None:
    """The table in rows that may start with titles. None if all are empty."""
    filled = (row for row in rows if any(cell.strip() for cell in row[1]))
    if not (top := list(islice(filled, limits.ROWS_ABOVE_HEADER))):
        return None
    mapping = space.mappings.of(origin.names)
    if mapping.header:
        return without_margins(space, grid_of_rows(space, origin, mapping.header, chain(top, filled), separator))
    if inner := _separator_within_cells(top):
        split = (
            (line, [*split_line(" ".join(cells[0].splitlines()), inner), *filter(str.strip, cells[1:])])
            for line, cells in chain(top, filled)
        )
        return grid_below_header(space, origin, split, inner)
    header_line, header = find_header(top, mapping.headers)
    for line, cells in top:
        if line < header_line and sum(map(bool, cells)) >= max(sum(map(bool, header)), 3) and has_digits(cells):
            raise UnreadableError("a row of data stands above the header", "Move the header to the top.", line)
    below = [row for row in top if row[0] > header_line]
    if separator and _is_indented_too_far(header, below):
        header = header[1:]
    return without_margins(space, grid_of_rows(space, origin, header, chain(below, filled), separator))


def _is_indented_too_far(header: Sequence[str], rows: Sequence[Row]) -> bool:
    """A table copied from QUIK has two empty cells before its header, and one number before each row."""
    shifted = (len(cells) == len(header) - 1 and cells[0].isdigit() and cells[1] for _, cells in rows)
    return len(header) > 2 and not any(header[:2]) and all(shifted)


def split_line(text: str, separator: str) -> list[str]:
    csv.field_size_limit(2 * limits.LINE_BYTES)
    return next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])


def _separator_within_cells(rows: Sequence[Row]) -> str | None:
    """A spreadsheet that expects another separator puts each whole line of a CSV in the first column."""
    if any(cell.strip() for _, cells in rows for cell in cells[1:]):
        return None
    lines = [cells[0] for _, cells in rows if cells[0].splitlines() == [cells[0]]]
    return next((each for each in SEPARATORS if any(_is_header(line, each) for line in lines)), None)


def _is_header(line: str, separator: str) -> bool:
    return header_likeness(split_line(line, separator))[0] > 1


def has_digits(cells: Sequence[str]) -> bool:
    return sum(bool(re.search(r"\d", cell)) for cell in cells) * 2 > len(cells)


def grid_of_rows(
    space: Workspace, origin: Origin, header: Sequence[str], rows: Iterable[Row], separator: str | None = None
) -> Grid:
    check_width(len(header))
    columns = {"line": "bigint"} | text_columns(len(header))
    source = space.write_rows(_fitted(space, origin, rows, len(header)), columns)
    return Grid(origin, tuple(header), f"from {space.store(f'from {source}')}", separator)


def _fitted(space: Workspace, origin: Origin, rows: Iterable[Row], width: int) -> Iterator[list[object]]:
    """Pads short rows, as Excel leaves out empty cells at the end, and refuses long ones."""
    too_long: list[Problem] = []
    unlisted = 0
    for line, cells in rows:
        if len(cells) <= width or not any(cell.strip() for cell in cells[width:]):
            yield [line, *cells[:width], *[""] * (width - len(cells))]
        elif len(too_long) < limits.LISTED_ROWS:
            cause = "the row has more cells than the header"
            remedy = "Quote values that hold the separator, such as a decimal comma, or name the extra column."
            too_long.append(Problem(cause, remedy, file=origin.label, line=line, value=" | ".join(cells)))
        else:
            unlisted += 1
    if too_long:
        space.problems += [*too_long[:-1], replace(too_long[-1], more=unlisted)]


def without_margins(space: Workspace, grid: Grid) -> Grid:
    """Leaves out empty rows, repeats of the header, and totals or remarks below the table."""
    cells = list(text_columns(len(grid.header)))
    named = [(cell, name) for cell, name in zip(cells, grid.header, strict=True) if name]
    # Where files were joined, a byte-order mark may come before the header.
    is_header = " and ".join(f"coalesce(ends_with({cell}, {literal(name)}), false)" for cell, name in named)
    is_data = f"({' or '.join(f'{cell} is not null' for cell in cells)}) and not ({is_header})"
    # One column usually shows that there is nothing to leave out, which spares every later pass the test.
    cell, name = named[0]
    last_line, needs_test = space.db.execute(f"""
        select coalesce(max(line), 0), bool_or(coalesce(ends_with({cell}, {literal(name)}), true)) from ({grid.select})
    """).fetchall()[0]
    select = f"from ({grid.select}) where {is_data if needs_test else 'true'}"
    bottom = (
        f"select line, {', '.join(cells)} from ({select}) where line > {last_line - 2 * FOOTER_ROWS} order by line desc"
    )
    footer = []
    for line, *row in space.db.execute(bottom).fetchall()[:FOOTER_ROWS]:
        if filled := [cell.strip() for cell in row if cell and cell.strip()]:
            if not _is_footer(filled, len(named)):
                break
            footer.append(line)
            space.notices.append(f"{grid.origin.label}, line {line}: left out as a total or remark: {filled[0]}")
    return replace(grid, select=f"{select} and line < {min(footer)}" if footer else select)


def _is_footer(filled: list[str], width: int) -> bool:
    if TOTAL.match(filled[0]):
        # A row of data may start with the word too, as a client's name or a kind of charge.
        is_data = any(re.search(r"\d[-./]\d\d?[-./]\d|^[A-Za-z](?=.*\d)[0-9A-Za-z]{6}$", cell) for cell in filled[1:])
        return len(filled) < width and not is_data
    # Words with spaces between them, and not a whole row that was saved with another separator.
    is_prose = re.match(r"#|\(\d+ (rows?|строк)|[^\W\d]{2,}:? +\S", filled[0]) and not re.search(
        r"[;\t|].*[;\t|]", filled[0]
    )
    return len(filled) == 1 and width > 2 and bool(is_prose)
