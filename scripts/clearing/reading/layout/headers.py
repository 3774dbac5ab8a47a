"""Which cell of a grid is which column of an input."""

from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from clearing.declaration import Column, Input
from clearing.problems import Problem
from clearing.reading.grid import Grid
from clearing.reading.vocabulary import AS_LATIN, folded, headers_for, known_headers

SIDES = ("buyer", "seller")
# Headers this like an absent column are taken for a slip of the pen.
SLIP_LIKENESS = 0.88


@dataclass
class Layout:
    # The input, or its variant with one row per side.
    table: Input
    # Positions in the grid. A moment may take two: a date and a time.
    cells: dict[str, list[int]] = field(default_factory=dict)

    @property
    def fields(self) -> dict[str, str]:
        return {
            name: f"c{cells[0]}" if len(cells) == 1 else f"nullif(concat_ws(' ', {_day(cells[0])}, c{cells[1]}), '')"
            for name, cells in self.cells.items()
        }

    @property
    def used(self) -> set[int]:
        return {at for cells in self.cells.values() for at in cells}

    @property
    def missing(self) -> list[str]:
        return [
            column.name
            for column in self.table.columns
            if column.required and column.default is None and column.name not in self.cells
        ]


def _day(at: int) -> str:
    """A workbook's date cell comes with midnight."""
    return f"replace(c{at}, ' 00:00:00', '')"


def has_sides(table: Input) -> bool:
    return set(SIDES) <= {column.name for column in table.columns}


def layout_of(grid: Grid, table: Input) -> Layout:
    header = grid.folded_header
    if has_sides(table) and not any(name in header for side in SIDES for name in headers_for(side)):
        table = _per_side(table)
    layout = Layout(table)
    for column in table.columns:
        if folded(column.name) in header:
            layout.cells[column.name] = [header.index(folded(column.name))]

    def free(name: str) -> list[int]:
        found = (header.index(other) for other in headers_for(name) if other in header)
        return [at for at in found if at not in layout.used][:1]

    for column in table.columns:
        if column.name in layout.cells:
            continue
        cells = free(column.name)
        if not cells and column.required and column.name == table.dated_by:
            cells = free("date") + (free("time") if column.kind == "timestamp" else [])
        if cells:
            layout.cells[column.name] = cells
    return layout


def _per_side(table: Input) -> Input:
    """The input as a broker's terminal exports it: account, side and fee in place of the buyer's and the seller's."""
    names = {column.name for column in table.columns}
    party = replace(table.column("buyer"), name="account", required=True)
    columns: list[Column] = [party, replace(party, name="side", kind="text", allowed=("buy", "sell"))]
    if "buyer_fee" in names:
        columns.append(replace(table.column("buyer_fee"), name="fee"))
    # Some terminals sign a sale's quantity.
    kept = (replace(column, positive=False) if column.name == "quantity" else column for column in table.columns)
    return replace(table, columns=(*(column for column in kept if column.name not in SIDES), *columns))


def missing_columns(grid: Grid, table: Input) -> list[str]:
    return layout_of(grid, table).missing


def header_problems(grid: Grid, layout: Layout) -> list[Problem]:
    header, table = grid.folded_header, layout.table

    def problem(cause: str, remedy: str, column: str, value: str) -> Problem:
        return Problem(cause, remedy, table.name, grid.origin.label, column=column, value=value)

    problems = []
    for name in layout.missing:
        remedy = "Add it to the header. The value shown is the header that was found."
        if name in ("account", "side") and not has_sides(table) and "side" in (each.name for each in table.columns):
            remedy = "Give the columns buyer and seller, or account and side."
        problems.append(problem("a required column is missing", remedy, name, ", ".join(grid.header)))
    for name, (at, *_) in layout.cells.items():
        if header.count(header[at]) > 1:
            problems.append(problem("the column appears twice", "Keep one of them.", name, grid.header[at]))
    strangers = {
        header[at].translate(AS_LATIN): name for at, name in enumerate(grid.header) if header[at] not in known_headers()
    }
    for column in table.columns:
        if column.name not in layout.cells and not column.required:
            for slip in get_close_matches(folded(column.name), strangers, 1, SLIP_LIKENESS):
                cause = "a header looks like a misspelling of this column, whose values would be lost"
                problems.append(
                    problem(cause, "Correct it, or name it quite differently.", column.name, strangers[slip])
                )
    return problems
