"""Reads a grid that holds one of our own inputs."""

from dataclasses import replace

from clearing.base.database.sql import identifier, literal
from clearing.base.problems import Problem
from clearing.base.project.declaration import UNKNOWN, Input
from clearing.reading.cells.casting import cast_rows
from clearing.reading.grid import Grid
from clearing.reading.layout.expressions import evaluated
from clearing.reading.layout.header_faults import header_problems, with_lines
from clearing.reading.layout.headers import SIDES, STATED_VALUE, Layout, has_sides, layout_of
from clearing.reading.layout.mapping import lines_to_paste
from clearing.reading.layout.unused import report_unused
from clearing.reading.vocabulary import FEE_PARTS
from clearing.reading.workspace import Piece, Workspace, key_text, read_parquet

# The whole fee, or else the sum of its parts: some terminals leave the whole at zero.
SIDE_FEE = f"coalesce(nullif(fee, 0), list_sum([{', '.join(FEE_PARTS)}])::decimal(18, 2), fee)"


def read_table(space: Workspace, grid: Grid, table: Input) -> Piece | None:
    if not grid.header:
        # An empty JSON list.
        return Piece(table.name, grid.origin.file, cast_rows(space, grid, table, {}))
    layout = layout_of(grid, table)
    space.problems += (header_faults := list(header_problems(layout)))
    if layout.missing:
        return None
    layout.grid = grid = evaluated(space, grid)
    fields, known, is_per_side = layout.fields, len(space.problems), has_sides(table) and not has_sides(layout.table)
    for column in (column for column in table.columns if column.unknown_without):
        if fields.keys().isdisjoint({column.name, *column.unknown_without, "fee", *FEE_PARTS}):
            fields[column.name] = literal(UNKNOWN)
    columns = tuple(each for each in layout.table.columns if each.name != STATED_VALUE or each.name in fields)
    parquet = cast_rows(space, grid, replace(layout.table, columns=columns), fields)
    space.problems[known:] = [with_lines(problem, layout) for problem in space.problems[known:]]
    rows, value = read_parquet(parquet), [grid.header[at] for at in layout.cells.get(STATED_VALUE, ())]
    _refuse_split_numbers(space, layout)
    report_unused(space, layout, rows)
    if is_per_side:
        parquet = space.write_parquet(_sides_as_halves(space, table, rows, [STATED_VALUE] * len(value)))
    elif has_sides(table) and not header_faults:
        _refuse_strangers(space, layout, rows)
    unstated = {column.name for column in table.columns} - set(layout.fields) - {"status"} | {"alias"}
    return Piece(table.name, grid.origin.file, parquet, frozenset(unstated), "".join(value))


def _refuse_split_numbers(space: Workspace, layout: Layout) -> None:
    """Digits in a column with no header may be what followed a decimal comma."""
    grid, cause = layout.grid, "a comma seems to split a number in two"
    for at in (at for at, name in enumerate(grid.header) if at and not name and grid.separator == ","):
        space.refuse_rows(
            Problem(cause, "Quote the number, or name the next column.", layout.table.name, column=grid.header[at - 1]),
            rf"""select {literal(grid.origin.label)}, line, null, c{at - 1} || ',' || c{at} as written
            from ({grid.select}) where regexp_full_match(written, '-?\d[\d\s]*,\d+')""",
        )


def _sides_as_halves(space: Workspace, table: Input, rows: str, further: list[str]) -> str:
    values = {name: identifier(name) for name in (*(column.name for column in table.columns), *further)}
    for party, side in zip(SIDES, ("buy", "sell"), strict=True):
        values[party] = f"case when side = '{side}' then account end"
        if f"{party}_fee" in values:
            values[f"{party}_fee"] = f"coalesce(case when side = '{side}' then {SIDE_FEE} end, {party}_fee)"
    is_sound = "true"
    if "quantity" in values:
        values["quantity"], is_sound = "abs(quantity)", "(quantity > 0 or quantity < 0 and side = 'sell')"
        cause, remedy = "the quantity is zero, or negative in a purchase", "Check the quantity and the side."
        unsound = f"select source_file, source_line, {key_text(table)}, quantity from {rows} where not {is_sound}"
        space.refuse_rows(Problem(cause, remedy, table.name, column="quantity"), unsound)
    columns = ", ".join(f"{value} as {identifier(name)}" for name, value in values.items())
    return f"select {columns}, source_file, source_line from {rows} where {is_sound}"


def _refuse_strangers(space: Workspace, layout: Layout, rows: str) -> None:
    """A trade with neither side may have lost its account. A cancellation needs none."""
    table, given = layout.table, (layout.source(name) for name in (*SIDES, "status") if name in layout.cells)
    sides = (f"nullif(upper({header}), 'MARKET') is not null" for header in given)
    remedy = "Fill in our side. If such trades are between others, put these lines in clearing.yml:"
    remedy += lines_to_paste(layout.grid.origin.file, ["where: |", f"  {' or '.join(sides)}"])
    filled = ", ".join(column.name for column in table.columns if column.name in (*SIDES, "status"))
    space.refuse_rows(
        Problem("the trade has neither a buyer nor a seller", remedy, table.name, column="buyer"),
        f"select source_file, source_line, {key_text(table)}, null from {rows} where coalesce({filled}) is null",
    )
