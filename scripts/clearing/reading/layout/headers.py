"""Which cell of a grid is which column of an input."""

from dataclasses import dataclass, field, replace

from clearing.base.database.sql import identifier, literal
from clearing.base.project.declaration import Column, Input
from clearing.reading.cells.clean_forms import must_be_filled
from clearing.reading.grid import Grid
from clearing.reading.layout.mapping import mentions
from clearing.reading.vocabulary import FEE_PARTS, UNIT, folded, headers_for

SIDES = ("buyer", "seller")
# A trade's worth as its file gives it. It is checked, and not landed.
STATED_VALUE = "stated_value"


@dataclass
class Layout:
    grid: Grid
    # The input, or its variant with one row per side.
    table: Input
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
    def unused(self) -> list[int]:
        """Those that the mapping neither says to ignore nor computes a column from."""
        mapping, used, sql = self.grid.mapping, self.used, "\n".join(self.grid.mapping.compute.values())
        free = (at for at, name in enumerate(self.grid.header) if at not in used and not mentions(sql, name))
        return [at for at in free if folded(self.grid.header[at]) not in map(folded, mapping.ignore)]

    @property
    def missing(self) -> list[str]:
        needed = (each for each in self.table.columns if must_be_filled(each) or each.name in self.grid.mapping.columns)
        return [column.name for column in needed if not self.gives(column.name)]

    def gives(self, name: str) -> bool:
        return name in self.cells or name in self.grid.mapping.constants or name in self.grid.mapping.compute

    def source(self, name: str) -> str:
        """The header that a column is taken from, as SQL names it."""
        return identifier(self.grid.header[self.cells[name][0]] if name in self.cells else "ITS HEADER")

    def _field(self, column: Column) -> str:
        mapping = self.grid.mapping
        if column.name in mapping.constants:
            return f"nullif({literal(mapping.constants[column.name])}, '')"
        text, *time = [f"c{at}" for at in self.cells.get(column.name, ())] or [f"computed_{column.name}"]
        # A workbook's date cell comes with midnight.
        day = f"replace({text}, ' 00:00:00', '')"
        if time:
            text = f"nullif(concat_ws(' ', {day}, {time[0]}), '')"
        elif column.kind == "timestamp" and column.name == self.table.dated_by and "time" in mapping.constants:
            text = f"if(contains({day}, ':'), {text}, {day} || ' ' || {literal(mapping.constants['time'])})"
        # One list of accounts serves buyers and sellers too.
        shared = mapping.values.get("account", {}) if column.kind == "account" else {}
        if not (meanings := shared | mapping.values.get(column.name, {})):
            return text
        pairs = ", ".join(f"{literal(written)}: {literal(meant)}" for written, meant in meanings.items())
        return f"nullif(coalesce(map {{{pairs}}}[coalesce(trim({text}), '')], {text}), '')"


def has_sides(table: Input) -> bool:
    return set(SIDES) <= {column.name for column in table.columns}


def layout_of(grid: Grid, table: Input) -> Layout:
    """The mapping decides first, then a column's own name, then its other names."""
    header, mapping = grid.folded_header, grid.mapping
    taken = mapping.headers | set(map(folded, mapping.ignore))
    open_names = {name: header.index(name) for name in header if name not in taken}
    for at, name in enumerate(grid.header):
        if header[at] not in taken:
            open_names.setdefault(folded(UNIT.sub(r"\1\2", name)), at)
    mapped = {*mapping.columns, *mapping.constants, *mapping.compute}
    if has_sides(table) and not any(side in mapped or open_names.keys() & headers_for(side) for side in SIDES):
        table = _per_side(table)
    layout = Layout(grid, table := _with_checks(table))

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
    is_per_side = {"buyer_fee", "side"} <= {column.name for column in table.columns}
    if is_per_side and not all(map(layout.gives, FEE_PARTS[:2])) and mapped.isdisjoint(FEE_PARTS):
        layout.cells = {name: cells for name, cells in layout.cells.items() if name not in FEE_PARTS}
    return layout


def _with_checks(table: Input) -> Input:
    """Terminals write a fee that is paid as a negative number, which here would be a credit."""
    columns = [replace(each, not_negative=True) if each.name.endswith("fee") else each for each in table.columns]
    if {"price", "quantity"} <= {column.name for column in columns}:
        value = replace(table.column("price"), name=STATED_VALUE, kind="decimal(28,8)", required=False, positive=False)
        columns.append(value)
    return replace(table, columns=tuple(columns))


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
