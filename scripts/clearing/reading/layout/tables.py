"""Reads a grid that holds one of our own inputs."""

import re
from pathlib import Path

from clearing.database.sql import identifier
from clearing.problems import Problem
from clearing.project.declaration import Input
from clearing.reading import limits
from clearing.reading.cells.casting import cast_rows
from clearing.reading.grid import Grid
from clearing.reading.layout.header_faults import header_problems
from clearing.reading.layout.headers import SIDES, Layout, has_sides, layout_of
from clearing.reading.layout.unused import report_unused
from clearing.reading.vocabulary import FEE_PARTS
from clearing.reading.workspace import Piece, Workspace, read_parquet

ID_SAMPLE_ROWS = 1000
# The whole fee, or else the sum of its parts: some terminals leave the whole at zero.
SIDE_FEE = f"coalesce(nullif(fee, 0), list_sum([{', '.join(FEE_PARTS)}])::decimal(18, 2), fee)"


def read_table(space: Workspace, grid: Grid, table: Input) -> Piece | None:
    if not grid.header:
        # An empty JSON list.
        return Piece(table.name, grid.origin.file, cast_rows(space, grid, table, {}))
    layout = layout_of(grid, table, space.mappings.of(grid.origin.names))
    space.problems += header_problems(grid, layout)
    if layout.missing:
        return None
    _check_unnamed_columns(space, grid, table)
    parquet = cast_rows(space, grid, layout.table, layout.fields)
    _check_rounded_ids(space, grid, layout, parquet)
    report_unused(space, grid, layout, parquet)
    unstated = {column.name for column in table.columns} - set(layout.fields) - {"status"} | {"alias"}
    if layout.table is not table:
        parquet = _sides_as_halves(space, grid, table, parquet)
    elif has_sides(table):
        parquet = _without_strangers(space, grid, table, parquet)
    return Piece(table.name, grid.origin.file, parquet, frozenset(unstated))


def _check_unnamed_columns(space: Workspace, grid: Grid, table: Input) -> None:
    """The first column may number the rows. Any other with values but no header is pointed out."""
    for at in (at for at, name in enumerate(grid.header) if at and not name.strip()):
        first = f"select line, c{at - 1}, c{at} from ({grid.select}) where trim(c{at}) <> '' order by line limit 1"
        for line, before, value in space.db.execute(first).fetchall():
            if grid.separator == "," and value.isdigit() and re.fullmatch(r"-?\d[\d\s]*", before or ""):
                cause, remedy = "a comma seems to split a number in two", "Quote the number, or name the next column."
                place = (table.name, grid.origin.label, line, grid.header[at - 1])
                space.problems.append(Problem(cause, remedy, *place, value=f"{before},{value}"))
            else:
                space.notices.append(f"{grid.origin.label}: column {at + 1} has no header, and is left out.")


def _check_rounded_ids(space: Workspace, grid: Grid, layout: Layout, parquet: Path) -> None:
    """Excel turns every digit after the fifteenth into a zero. One such id may be chance, but not all."""
    for name in (column.name for column in layout.table.columns if column.kind == "id"):
        rounded = space.db.execute(f"""
            select min(source_line), min_by(id, source_line)
            from (select {identifier(name)} as id, source_line from {read_parquet(parquet)} limit {ID_SAMPLE_ROWS})
            where regexp_full_match(id, '[1-9][0-9]{{17,}}')
            having count(*) > 1 and bool_and(regexp_full_match(id, '[0-9]{{15}}0+'))""").fetchall()
        cause = "every long id ends in zeros after its 15th digit, as when a spreadsheet has rounded them"
        remedy = "Export them again from their source, with the column formatted as text."
        space.problems += [
            Problem(cause, remedy, layout.table.name, grid.origin.label, line, name, value=id_) for line, id_ in rounded
        ]


def _sides_as_halves(space: Workspace, grid: Grid, table: Input, parquet: Path) -> Path:
    rows = read_parquet(parquet)
    names = [column.name for column in table.columns]
    values = {name: identifier(name) for name in names}
    for party, side in zip(SIDES, ("buy", "sell"), strict=True):
        values[party] = f"case when side = '{side}' then account end"
        if f"{party}_fee" in names:
            values[f"{party}_fee"] = f"coalesce(case when side = '{side}' then {SIDE_FEE} end, {party}_fee)"
    is_sound = "true"
    if "quantity" in names:
        values["quantity"] = "abs(quantity)"
        is_sound = "(quantity > 0 or quantity < 0 and side = 'sell')"
        unsound = space.db.execute(f"""
            select source_line, concat_ws(', ', {", ".join(map(identifier, table.key))}), quantity, count(*) over ()
            from {rows} where not {is_sound} order by source_line limit {limits.LISTED_ROWS}""").fetchall()
        cause, remedy = "the quantity is zero, or negative in a purchase", "Check the quantity and the side."
        for position, (line, key, quantity, total) in enumerate(unsound, 1):
            more = total - position if position == len(unsound) else 0
            place = (table.name, grid.origin.label, line, "quantity", key)
            space.problems.append(Problem(cause, remedy, *place, str(quantity), more))
    columns = ", ".join(f"{value} as {identifier(name)}" for name, value in values.items())
    return space.write_parquet(f"select {columns}, source_file, source_line from {rows} where {is_sound}")


def _without_strangers(space: Workspace, grid: Grid, table: Input, parquet: Path) -> Path:
    """A trade with neither side is between others. A cancellation stays, as it may cancel one of ours."""
    is_foreign = "buyer is null and seller is null"
    if any(column.name == "status" for column in table.columns):
        is_foreign += " and status is null"
    rows = read_parquet(parquet)
    count, line = space.db.execute(f"select count(*), min(source_line) from {rows} where {is_foreign}").fetchall()[0]
    if not count:
        return parquet
    space.notices.append(
        f"{grid.origin.label}: trades with neither a buyer nor a seller are not in the book: {count}, from line {line}."
    )
    return space.write_parquet(f"from {rows} where not ({is_foreign})")
