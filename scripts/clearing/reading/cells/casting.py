"""Turns columns of text into an input's declared types.

DuckDB casts a clean table by itself. Otherwise its distinct odd values go through Python once, and are joined back.
"""

from collections.abc import Iterator, Mapping
from pathlib import Path

from clearing.database.sql import as_enum, identifier, literal
from clearing.problems import Problem
from clearing.project.declaration import Column, Input
from clearing.reading import limits
from clearing.reading.cells import values
from clearing.reading.cells.clean_forms import is_clean_value, is_number, must_be_filled
from clearing.reading.cells.habits import Habits
from clearing.reading.grid import Grid
from clearing.reading.workspace import UnreadableError, Workspace

EMPTY = ("a required value is empty", "Fill it in.")

Fault = tuple[str, str]


def cast_rows(space: Workspace, grid: Grid, table: Input, fields: Mapping[str, str]) -> Path:
    """Parquet of the rows that have no fault. `fields` gives the SQL of each column that the grid has."""
    texts = ", ".join(f"{fields.get(column.name, 'null')}::varchar as t{at}" for at, column in enumerate(table.columns))
    rows = f"(select {texts}, line from ({grid.select}))"
    # Where the comma is said to mark decimals, a clean 1.500 is not what it seems.
    has_decimal_comma = space.mappings.of(grid.origin.names).decimal_mark == ","
    if not grid.is_clean and (has_decimal_comma or not _is_clean(space, table, fields, rows)):
        return _cast_forgivingly(space, grid, table, rows)
    typed = [f"t{at}::{column.sql_type}" for at, column in enumerate(table.columns)]
    with space.any_order():
        return space.write_parquet(f"select {_landed(table, typed, grid)} from {rows}")


def _is_clean(space: Workspace, table: Input, fields: Mapping[str, str], rows: str) -> bool:
    """Each distinct value is tested once. Ids hardly repeat, so they are tested as they come."""
    verdicts = [
        f"""select bool_and(case when written is null then {not must_be_filled(column)}
            else {is_clean_value(column, "written")} end) as is_clean
        from (select {"" if column.kind == "id" else "distinct"} t{at} as written from {rows})"""
        for at, column in enumerate(table.columns)
        if column.name in fields or must_be_filled(column)
    ]
    return space.value(f"select bool_and(is_clean) from ({' union all '.join(verdicts)})") is not False


def _landed(table: Input, typed: list[str], grid: Grid) -> str:
    columns = (
        f"{_stored(column, value)} as {identifier(column.name)}"
        for column, value in zip(table.columns, typed, strict=True)
    )
    file = as_enum(literal(grid.origin.label), [grid.origin.label])
    return f"{', '.join(columns)}, {file} as source_file, line::bigint as source_line"


def _stored(column: Column, value: str) -> str:
    filled = value if column.default is None else f"coalesce({value}, {literal(column.default)})"
    return as_enum(filled, column.allowed) if column.allowed else f"{filled}::{column.sql_type}"


def _cast_forgivingly(space: Workspace, grid: Grid, table: Input, rows: str) -> Path:
    faults = {EMPTY: 0}
    odd = space.store(" union all ".join(_odd_values(column, at, rows) for at, column in enumerate(table.columns)))
    habits = _habits(space, grid, table, odd)
    lookup_columns = {"place": "integer", "written": "varchar", "value": "varchar", "fault": "integer"}
    lookup = space.store(f"from {space.write_rows(_parsed(space, table, odd, habits, faults), lookup_columns)}")
    odd_columns = {at for (at,) in space.stream(f"select distinct place from {odd}")}

    typed, joins, found = [], [], []
    for at, column in enumerate(table.columns):
        typed.append(f"try_cast(t{at} as {column.sql_type})")
        found.append("null")
        if at in odd_columns:
            joins.append(f"left join (from {lookup} where place = {at}) as o{at} on t{at} = o{at}.written")
            typed[at] = f"case when o{at}.written is null then {typed[at]} else o{at}.value::{column.sql_type} end"
            found[at] = f"o{at}.fault"
    judged = ", ".join(f"t{at}, {typed[at]} as v{at}, {found[at]}::integer as f{at}" for at in range(len(typed)))
    filled = " or ".join(f"v{at} is not null or f{at} is not null" for at in range(len(typed)))
    rows = f"(from (select {judged}, line from {rows} {' '.join(joins)}) where {filled})"
    found = [
        f"coalesce(f{at}, case when v{at} is null then {faults[EMPTY]} end)" if must_be_filled(column) else f"f{at}"
        for at, column in enumerate(table.columns)
    ]
    is_faulty = f"coalesce({', '.join(found)}) is not null"
    space.problems += _problems(space, grid, table, f"(from {rows} where {is_faulty})", found, list(faults))
    landed = _landed(table, [f"v{at}" for at in range(len(typed))], grid)
    return space.write_parquet(f"select {landed} from {rows} where not ({is_faulty})")


def _odd_values(column: Column, at: int, rows: str) -> str:
    # Beside decimal commas, a clean 1.234 may be a thousand.
    doubtful = " or contains(written, '.')" if is_number(column) else ""
    return f"""
        select {at} as place, written from (select distinct t{at} as written from {rows})
        where written is not null and (not ({is_clean_value(column, "written")}){doubtful})"""


def _habits(space: Workspace, grid: Grid, table: Input, odd: str) -> Habits:
    habits = Habits(table.market, semicolons=grid.separator == ";", keeps_account_case=True)
    for at, written in space.stream(f"from {odd}"):
        if is_number(column := table.columns[at]):
            habits.see_number(written)
        elif column.kind in ("date", "timestamp", "time_or_timestamp"):
            habits.see_date(written.strip())
        elif column.kind == "account":
            space.has_lower_case_accounts |= written != written.upper()
    mapping = space.mappings.of(grid.origin.names)
    habits.obey(mapping.decimal_mark, mapping.dates)
    return habits


def _parsed(
    space: Workspace, table: Input, odd: str, habits: Habits, faults: dict[Fault, int]
) -> Iterator[tuple[int, str, str | None, int | None]]:
    for at, written in space.stream(f"from {odd}"):
        try:
            yield at, written, values.parse(written, table.columns[at], habits), None
        except UnreadableError as error:
            yield at, written, None, faults.setdefault((error.cause, error.remedy), len(faults))


def _problems(
    space: Workspace, grid: Grid, table: Input, rows: str, found: list[str], faults: list[Fault]
) -> list[Problem]:
    names = [column.name for column in table.columns]
    key = ", ".join(f"coalesce(v{names.index(name)}::varchar, t{names.index(name)})" for name in table.key)
    cells = ", ".join(f"{{place: {at}, fault: {fault}, written: t{at}}}" for at, fault in enumerate(found))
    groups = space.stream(f"""
        select cell.place, cell.fault, count(*), min_by((line, row_key, cell.written), line, {limits.LISTED_ROWS})
        from (select line, concat_ws(', ', {key}) as row_key, unnest([{cells}]) as cell from {rows})
        where cell.fault is not null
        group by all
        order by min(line), cell.place""")
    return [
        Problem(
            cause=faults[fault][0],
            remedy=faults[fault][1],
            table=table.name,
            file=grid.origin.label,
            line=line,
            column=names[at],
            key=row_key or None,
            value=written,
            more=total - len(listed) if position == len(listed) else 0,
        )
        for at, fault, total, listed in groups
        for position, (line, row_key, written) in enumerate(listed, 1)
    ]
