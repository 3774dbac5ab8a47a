"""Cells of text, whatever kind of file they came from."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from clearing.reading import limits
from clearing.reading.layout.mapping import UNMAPPED, FileMapping
from clearing.reading.vocabulary import folded
from clearing.reading.workspace import UnreadableError, Workspace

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
        file, _, inner = label.partition(" [")
        return cls(file, (inner[:-1],)) if inner.endswith("]") else cls(label)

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
class Sheet:
    """Rows among which the tables have yet to be found."""

    origin: Origin
    width: int
    # Gives `line` and the text columns c0, c1 and so on, in order. A cell past the end of its row is null.
    select: str
    separator: str | None = None

    def rows(self, space: Workspace, limit: int | None = None) -> Iterator[Row]:
        """Those that are not empty."""
        filled = f"from ({self.select}) where trim(concat({', '.join(text_columns(self.width))})) <> ''"
        for line, *cells in space.stream(f"{filled} limit {limit or 'all'}"):
            while cells[-1] is None:
                cells.pop()
            yield line, [cell or "" for cell in cells]


@dataclass(frozen=True, eq=False)
class Grid:
    """A table with a header."""

    origin: Origin
    header: tuple[str, ...]
    # Gives `line` and the text columns c0, c1 and so on. An empty cell is null.
    select: str
    separator: str | None = None
    mapping: FileMapping = field(default_factory=lambda: UNMAPPED)
    # The text that stands above the header.
    title: str = ""
    # The positions of moments that may be local or in UTC.
    unzoned: tuple[int, ...] = ()

    @property
    def folded_header(self) -> list[str]:
        return [folded(name) for name in self.header]


def text_columns(width: int) -> dict[str, str]:
    return {f"c{at}": "varchar" for at in range(width)}


def check_width(width: int, line: int | None = None) -> None:
    if width > limits.COLUMNS:
        raise UnreadableError(f"there are more than {limits.COLUMNS} columns", "Leave out the unused ones.", line)


def sheet_of_rows(space: Workspace, origin: Origin, rows: Iterable[Row]) -> Sheet:
    filled = [(line, cells) for line, cells in rows if any(cells)]
    line, widest = max(filled, key=lambda row: len(row[1]), default=(0, [""]))
    check_width(len(widest), line)
    return Sheet(origin, len(widest), grid_of_rows(space, origin, widest, filled).select)


def grid_of_rows(space: Workspace, origin: Origin, header: Sequence[str], rows: Iterable[Row]) -> Grid:
    def padded(line: int, cells: Sequence[str]) -> list[object]:
        if len(cells) > len(header):
            raise UnreadableError("the row has more cells than the header", "Export it again.", line)
        return [line, *cells, *[""] * (len(header) - len(cells))]

    check_width(len(header))
    source = space.write_rows((padded(*row) for row in rows), {"line": "bigint"} | text_columns(len(header)))
    return Grid(origin, tuple(header), f"from {space.store(f'from {source}')}")


def grid_of_records(
    space: Workspace, origin: Origin, records: Sequence[tuple[int, Mapping[str, str]]], names: Iterable[str] = ()
) -> Grid:
    header = list(dict.fromkeys([*names, *(name for _, record in records for name in record)]))
    rows = ((line, [record.get(name, "") for name in header]) for line, record in records)
    return grid_of_rows(space, origin, header, rows)
