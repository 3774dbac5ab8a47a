"""Turns columns of text into an input's declared types.

DuckDB casts clean values by itself. Each distinct odd value is read once, and joined back.
"""

from collections.abc import Iterator, Mapping
from pathlib import Path

from clearing.base.database.sql import as_enum, identifier, literal
from clearing.base.problems import Problem
from clearing.base.project.declaration import Column, Input
from clearing.reading.cells import values
from clearing.reading.cells.clean_forms import is_clean_value, is_number, must_be_filled, respelt
from clearing.reading.cells.habits import Habits, may_be_ambiguous
from clearing.reading.grid import Grid
from clearing.reading.workspace import UnreadableError, Workspace

EMPTY = ("a required value is empty", "Fill it in.")
LOOKUP = {"place": "integer", "written": "varchar", "value": "varchar", "fault": "integer"}

# The number of each cause and remedy.
Faults = dict[tuple[str, str], int]


def cast_rows(space: Workspace, grid: Grid, table: Input, fields: Mapping[str, str]) -> Path:
    """Parquet of the rows that have no fault. `fields` gives the SQL of each column that the grid has."""
    texts = ", ".join(f"{fields.get(column.name, 'null')}::varchar as t{at}" for at, column in enumerate(table.columns))
    rows = f"(select {texts}, line from ({grid.select}))"
    typed = [f"t{at}::{column.sql_type}" for at, column in enumerate(table.columns)]
    given = [(at, each) for at, each in enumerate(table.columns) if each.name in fields or must_be_filled(each)]
    # Keeping the order holds most of a large file in memory, and reads the parts of a union one by one.
    with space.keeping_order(False):
        odd = space.store(" union all ".join(_odd_values(column, at, rows) for at, column in given))
        # Where the comma is said to mark decimals, a clean 1.500 is not what it seems.
        if space.value(f"select count(*) from {odd} where not is_clean or {grid.mapping.decimal_mark == ','}"):
            rows, typed = _with_odd_values(space, grid, table, rows, odd)
        columns = (f"{_stored(each, typed[at])} as {identifier(each.name)}" for at, each in enumerate(table.columns))
        file = as_enum(literal(grid.origin.label), [grid.origin.label])
        source = f"{file} as source_file, line as source_line"
        return space.write_parquet(f"select {', '.join(columns)}, {source} from {rows}")


def _stored(column: Column, value: str) -> str:
    filled = value if column.default is None else f"coalesce({value}, {literal(column.default)})"
    return as_enum(filled, column.allowed) if column.allowed else f"{filled}::{column.sql_type}"


def _odd_values(column: Column, at: int, rows: str) -> str:
    """Ids hardly repeat, so they are tested as they come. Beside decimal commas, a clean 1.234 may be a thousand."""
    written = f"select {'' if column.kind == 'id' else 'distinct'} t{at} as written from {rows}"
    is_clean = f"coalesce({is_clean_value(column, 'written')}, {not must_be_filled(column)})"
    return f"""
        select distinct {at} as place, written, is_clean, {respelt(column, "written")} as value
        from (select written, {is_clean} as is_clean from ({written}))
        where not is_clean or ({is_number(column)} and contains(written, '.'))"""


def _with_odd_values(space: Workspace, grid: Grid, table: Input, rows: str, odd: str) -> tuple[str, list[str]]:
    """The rows that have no fault, and the SQL of each column's value."""
    faults = {EMPTY: 0}
    parsed = space.write_rows(_parsed(space, table, odd, _habits(space, grid, table, odd), faults), LOOKUP)
    lookup = space.store(f"from {parsed} union all select place, written, value, null from {odd} where value <> ''")
    has_gaps = dict(space.stream(f"select place, bool_or(value is null) from {lookup} group by place"))
    judged, joins, found = [], [], []
    for at, column in enumerate(table.columns):
        value, fault = f"try_cast(t{at} as {column.sql_type})", "null::integer"
        if at in has_gaps:
            own = f"select written, value::{column.sql_type} as value, fault from {lookup} where place = {at}"
            joins.append(f"left join ({own}) as o{at} on t{at} = o{at}.written")
            value, fault = f"if(o{at}.written is null, {value}, o{at}.value)", f"o{at}.fault"
        judged.append(f"t{at}, {value} as v{at}, {fault} as f{at}")
        found.append(f"coalesce(f{at}, if(v{at} is null, 0, null))" if must_be_filled(column) else f"f{at}")
    typed = [f"v{at}" for at in range(len(found))]
    rows = f"(select {', '.join(judged)}, line from {rows} {' '.join(joins)})"
    if not any(has_gaps.values()):
        return rows, typed
    filled = " or ".join(f"v{at} is not null or f{at} is not null" for at in range(len(found)))
    is_faulty = f"coalesce({', '.join(found)}) is not null"
    names = [column.name for column in table.columns]
    key = ", ".join(f"coalesce(v{names.index(name)}::varchar, t{names.index(name)})" for name in table.key)
    cells = ", ".join(f"{{place: {at}, fault: {fault}, written: t{at}}}" for at, fault in enumerate(found))
    faulty = f"select line, concat_ws(', ', {key}) as row_key, unnest([{cells}], recursive := true) from {rows}"
    bad = space.store(f"from ({faulty} where ({filled}) and {is_faulty}) where fault is not null")
    for at, fault in list(space.stream(f"select place, fault from {bad} group by all order by min(line), place")):
        listed = f"select {literal(grid.origin.label)}, line, nullif(row_key, ''), written from {bad}"
        cause, remedy = list(faults)[fault]
        listed += f" where place = {at} and fault = {fault}"
        space.refuse_rows(Problem(cause, remedy, table.name, column=names[at]), listed)
    return f"(from {rows} where ({filled}) and not ({is_faulty}))", typed


def _habits(space: Workspace, grid: Grid, table: Input, odd: str) -> Habits:
    habits = Habits(table.market, semicolons=grid.separator == ";", keeps_account_case=True)
    # Of the values that SQL has read, one of each shape tells as much as all.
    shape = "if(value is null, written, regexp_replace(left(written, 20), '[0-9]', '9', 'g'))"
    examples = f"select place, min(written) from {odd} where written <> '' group by place, {shape}"
    for at, written in space.stream(examples):
        column = table.columns[at]
        if is_number(column) and column.name not in grid.mapping.compute:
            habits.see_number(written)
        elif column.kind in ("date", "timestamp", "time_or_timestamp"):
            habits.see_date(written.strip())
        elif column.kind == "account":
            space.has_lower_case_accounts |= written != written.upper()
        space.leans_on_habits |= may_be_ambiguous(written)
    habits.obey(grid.mapping.decimal_mark, grid.mapping.dates)
    return habits


def _parsed(space: Workspace, table: Input, odd: str, habits: Habits, faults: Faults) -> Iterator[list[object]]:
    for at, written in space.stream(f"select place, written from {odd} where value is null"):
        try:
            yield [at, written, values.parse(written or "", table.columns[at], habits), None]
        except UnreadableError as error:
            yield [at, written, None, faults.setdefault((error.cause, error.remedy), len(faults))]
