"""Which cell of a grid is which column of an input."""

from dataclasses import dataclass, field, replace

from clearing.database.sql import literal
from clearing.project.declaration import Column, Input
from clearing.reading.grid import Grid
from clearing.reading.layout.mapping import FileMapping
from clearing.reading.vocabulary import FEE_PARTS, folded, headers_for, without_unit

SIDES = ("buyer", "seller")


@dataclass
class Layout:
    # The input, or its variant with one row per side.
    table: Input
    mapping: FileMapping
    # Positions in the grid. A moment may take two: a date and a time.
    cells: dict[str, list[int]] = field(default_factory=dict)

    @property
    def fields(self) -> dict[str, str]:
        """The SQL of each column that the file or its mapping gives."""
        return {column.name: self._field(column) for column in self.table.columns if self.gives(column.name)}

    @property
    def used(self) -> set[int]:
        return {at for cells in self.cells.values() for at in cells}

    @property
    def missing(self) -> list[str]:
        needed = (column.name for column in self.table.columns if _is_needed(column, self.mapping))
        return [name for name in needed if not self.gives(name)]

    def gives(self, name: str) -> bool:
        return name in self.cells or name in self.mapping.constants

    def _field(self, column: Column) -> str:
        if column.name in self.mapping.constants:
            return f"nullif({literal(self.mapping.constants[column.name])}, '')"
        first, *time = self.cells[column.name]
        # A workbook's date cell comes with midnight.
        text = f"nullif(concat_ws(' ', replace(c{first}, ' 00:00:00', ''), c{time[0]}), '')" if time else f"c{first}"
        # One list of accounts serves buyers and sellers too.
        shared = self.mapping.values.get("account", {}) if column.kind == "account" else {}
        if not (meanings := shared | self.mapping.values.get(column.name, {})):
            return text
        pairs = ", ".join(f"{literal(written)}: {literal(meant)}" for written, meant in meanings.items())
        return f"nullif(coalesce(map {{{pairs}}}[coalesce(trim({text}), '')], {text}), '')"


def has_sides(table: Input) -> bool:
    return set(SIDES) <= {column.name for column in table.columns}


def layout_of(grid: Grid, table: Input, mapping: FileMapping) -> Layout:
    """The mapping decides first, then a column's own name, then its other names."""
    header = grid.folded_header
    taken = mapping.headers | set(map(folded, mapping.ignore))
    open_names = {name: header.index(name) for name in header if name not in taken}
    for at, name in enumerate(grid.header):
        if header[at] not in taken:
            open_names.setdefault(without_unit(name), at)
    mapped = mapping.columns.keys() | mapping.constants.keys()
    if has_sides(table) and not any(side in mapped or open_names.keys() & headers_for(side) for side in SIDES):
        table = _per_side(table)
    layout = Layout(table, mapping)

    def free(name: str) -> list[int]:
        found = (open_names[other] for other in headers_for(name) if other in open_names)
        return [at for at in found if at not in layout.used][:1]

    unmapped = [column for column in table.columns if column.name not in mapped]
    for column in table.columns:
        names = list(map(folded, mapping.columns.get(column.name, ())))
        if names and set(names) <= set(header):
            layout.cells[column.name] = list(map(header.index, names))
        elif column in unmapped and folded(column.name) in open_names:
            layout.cells[column.name] = [open_names[folded(column.name)]]
    for column in (column for column in unmapped if column.name not in layout.cells):
        cells = free(column.name)
        if not cells and column.required and column.name == table.dated_by:
            cells = free("date") + (free("time") if column.kind == "timestamp" else [])
        if cells:
            layout.cells[column.name] = cells
    # One part alone would pass for the whole fee.
    if not all(map(layout.gives, FEE_PARTS[:2])) and mapped.isdisjoint(FEE_PARTS):
        layout.cells = {name: cells for name, cells in layout.cells.items() if name not in _added_fee_parts(table)}
    return layout


def _is_needed(column: Column, mapping: FileMapping) -> bool:
    return (column.required and column.default is None) or column.name in mapping.columns


def _added_fee_parts(table: Input) -> tuple[str, ...]:
    return FEE_PARTS if {"buyer_fee", "side"} <= {column.name for column in table.columns} else ()


def _per_side(table: Input) -> Input:
    """The input as a broker's terminal exports it: account, side and fee in place of the buyer's and the seller's."""
    names = {column.name for column in table.columns}
    party = replace(table.column("buyer"), name="account", required=True)
    columns: list[Column] = [party, replace(party, name="side", kind="text", allowed=("buy", "sell"))]
    if "buyer_fee" in names:
        columns += [replace(table.column("buyer_fee"), name=name) for name in ("fee", *FEE_PARTS)]
    # Some terminals sign a sale's quantity.
    kept = (replace(column, positive=False) if column.name == "quantity" else column for column in table.columns)
    return replace(table, columns=(*(column for column in kept if column.name not in SIDES), *columns))
