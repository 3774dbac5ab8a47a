"""A float in a database is taken only where it says one decimal of the declared scale, and no other."""

from duckdb import DuckDBPyConnection

from clearing.base.problems import Problem
from clearing.landing.postgres.sources import Source
from clearing.reading import limits
from clearing.reading.cells.numbers import digits_of

# How many digits each type holds for certain.
FLOAT_DIGITS = {"float4": 6, "float8": 15}
REMEDY = "Store the column as numeric, or round it yourself in a view or a query; nothing is rounded here."


def inexact_floats(
    db: DuckDBPyConnection, source: Source, rows: str, places: dict[str, int], floats: dict[int, str]
) -> list[Problem]:
    """`rows` has the text columns c0, c1 and so on. `floats` gives the type of those that were floats."""
    table, problems = source.table, []
    key = ", ".join(f"c{places[name]}" for name in table.key if name in places) or "null"
    for name, at in places.items():
        if at not in floats:
            continue
        column, digits = table.column(name), FLOAT_DIGITS[floats[at]]
        scale = digits_of(column)[1] if column.kind.startswith("decimal") else 0
        fraction = rf"(\.\d{{1,{scale}}})?" if scale else ""
        found = db.execute(f"""
            select concat_ws(', ', {key}), c{at}, count(*) over () from {rows}
            where not regexp_full_match(c{at}, '-?\\d+{fraction}')
                or length(ltrim(replace(c{at}, '.', ''), '-0')) > {digits}
            order by all limit {limits.LISTED_ROWS}
        """).fetchall()
        cause = f"the column is a float, and the value is not exact to {scale} decimals within {digits} digits"
        for position, (row_key, value, total) in enumerate(found, 1):
            more = total - position if position == len(found) else 0
            problems.append(Problem(cause, REMEDY, table.name, source.name, None, name, row_key or None, value, more))
    return problems
