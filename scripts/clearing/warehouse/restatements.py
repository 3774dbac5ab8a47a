"""Compares the days that a run reopened with what was published for them."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import identifier, literal, parquet
from clearing.base.project.marts import Mart

# Where a row came from is not one of its figures.
PROVENANCE = ("source_file", "source_line")
NUMBERS = ("decimal", "bigint", "integer")


def restatements(db: DuckDBPyConnection, mart: Mart, old: list[Path], new: list[Path], run_id: int) -> str | None:
    """A select of the mart's rows of `marts.restatements`; None if the two versions have nothing to compare."""
    sides = {sign: files for sign, files in ((-1, old), (1, new)) if files}
    if not sides or mart.day is None:
        return None
    types = _shared_types(db, list(sides.values()))
    key = list(dict.fromkeys([mart.day, *mart.key]))
    figures = [name for name in types if name not in key and name not in PROVENANCE]
    if not figures or any(name not in types for name in key):
        return None

    key_list, columns = (", ".join(map(identifier, names)) for names in (key, key + figures))
    stacked = " union all ".join(f"select {sign} as _side, {columns} from {parquet(sides[sign])}" for sign in sides)
    old_and_new = ", ".join(
        f"max({identifier(name)}) filter (_side = {sign}) as {identifier(f'_{label}_{name}')}"
        for name in figures
        for label, sign in (("old", -1), ("new", 1))
    )
    row_key = ", ".join(f"{literal(name + '=')} || {identifier(name)}" for name in key)
    account = (
        "account" if "account" in key else "coalesce(_new_account, _old_account)" if "account" in types else "null"
    )
    return f"""
        with unmatched as (
            select {columns}, sign(sum(_side)) as _side, abs(sum(_side)) as _copies
            from ({stacked}) group by {columns} having sum(_side) <> 0
        ),
        -- Rows that share a key are paired in order.
        numbered as (
            select *, row_number() over (partition by {key_list}, _side order by {columns}) as _number
            from (select *, unnest(range(_copies::bigint)) from unmatched)
        ),
        paired as (
            select
                {key_list}, {old_and_new},
                case sum(_side) when 0 then 'changed' when 1 then 'added' else 'removed' end as _kind
            from numbered group by {key_list}, _number
        ),
        figures as (
            select
                {identifier(mart.day)} as trading_day,
                {account}::varchar as account,
                concat_ws(', ', {row_key}) as row_key,
                _kind as kind,
                unnest([{", ".join(_figure(name, types[name]) for name in figures)}], recursive := true)
            from paired
        )
        select {run_id}::bigint as run_id, {literal(mart.name)} as mart, * exclude (is_changed)
        from figures where is_changed
    """


def _shared_types(db: DuckDBPyConnection, sides: list[list[Path]]) -> dict[str, str]:
    """Columns of the newer side that the older also has, as the same kind of value: models may have changed."""
    described = [
        {
            name: "number" if sql_type.lower().startswith(NUMBERS) else sql_type
            for name, sql_type, *_ in db.execute(f"describe from {parquet(files[:1])}").fetchall()
        }
        for files in sides
    ]
    return {name: kind for name, kind in described[-1].items() if described[0].get(name) == kind}


def _figure(name: str, kind: str) -> str:
    old, new = identifier(f"_old_{name}"), identifier(f"_new_{name}")
    is_changed, difference = f"{old} is distinct from {new}", "null"
    if kind == "number":
        difference = f"coalesce({new}, 0)::decimal(38,10) - coalesce({old}, 0)::decimal(38,10)"
        # The zeros of an added or removed row change nothing.
        is_changed += f" and (_kind = 'changed' or coalesce({old}, {new}) <> 0)"
    return (
        f"{{column_name: {literal(name)}, old_value: {old}::varchar, new_value: {new}::varchar, "
        f"difference: ({difference})::decimal(38,10), is_changed: {is_changed}}}"
    )
