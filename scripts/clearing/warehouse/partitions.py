"""A mart is stored as Parquet files, each with one day of one market, so that a run replaces files and not rows."""

from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import PARQUET_OPTIONS, write_parquet
from clearing.base.database.sql import as_enum, identifier, literal
from clearing.base.project.marts import Mart
from clearing.warehouse.state import Partition

SAMPLED_ROWS = 50_000


def write_partitions(db: DuckDBPyConnection, mart: Mart, relation: str, folder: Path) -> list[Partition]:
    """Writes a mart's rows into a new folder. The paths returned are absolute."""
    day, market = f"{identifier(mart.day) if mart.day else 'null'}::date", mart.market_sql()
    first = db.execute(f"select {day}, {market} from {relation} limit 1").fetchall()
    if not first:
        return []
    columns = _columns(db, mart, relation)
    # The tables' statistics usually answer this, where a `select distinct` would compute a view once more.
    others = f"select 1 from {relation} where {_differs(day, first[0][0])} or {_differs(market, first[0][1])} limit 1"
    if not db.execute(others).fetchall():
        # The usual night needs no partitioning, which costs memory and time.
        path = folder / "rows.parquet"
        rows = write_parquet(db, f"select {columns} from {relation}", path)
        return [Partition(str(path), rows, *first[0])]
    folder.mkdir(parents=True)
    db.execute(
        f"copy (select {columns}, {day} as _day, {market} as _market from {relation}) to {literal(folder)} "
        f"({PARQUET_OPTIONS}, partition_by (_day, _market), return_stats)"
    )
    names = [column[0] for column in db.description]
    files = [dict(zip(names, row, strict=True)) for row in db.fetchall()]
    return [
        Partition(file["filename"], file["count"], _date(keys["_day"]), keys["_market"])
        for file in files
        for keys in [file["partition_keys"]]
    ]


def _columns(db: DuckDBPyConnection, mart: Mart, relation: str) -> str:
    """The mart's stored columns, of which those of few values are enums."""
    derived = [identifier(name) for name in mart.derived if name in db.sql(f"from {relation}").columns]
    stored = f"* exclude ({', '.join(derived)})" if derived else "*"
    if not mart.few_values:
        return stored
    found: dict[str, set[str]] = {identifier(name): set() for name in mart.few_values}
    # Asking only for rows with a new value lets DuckDB pass over most of a view, which `select distinct` would compute.
    while True:
        is_new = " or ".join(_is_none_of(name, values) for name, values in found.items())
        sample = f"select {', '.join(found)} from {relation} where {is_new} limit {SAMPLED_ROWS}"
        if not (rows := db.execute(f"select distinct * from ({sample})").fetchall()):
            break
        for values, more in zip(found.values(), zip(*rows, strict=True), strict=True):
            values.update(value for value in more if value is not None)
    enums = (f"{as_enum(name, sorted(values)) if values else name} as {name}" for name, values in found.items())
    return f"{stored} replace ({', '.join(enums)})"


def _is_none_of(column: str, values: set[str]) -> str:
    return f"{column} not in ({', '.join(map(literal, values))})" if values else f"{column} is not null"


def _differs(expression: str, value: object) -> str:
    if value is None:
        return f"{expression} is not null"
    return f"{expression} <> {literal(value)} or {expression} is null"


def _date(partition_key: str | None) -> date | None:
    return date.fromisoformat(partition_key) if partition_key and partition_key[0].isdigit() else None
