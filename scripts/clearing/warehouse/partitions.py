"""A mart is stored as Parquet files, each with one day of one market, so that a run replaces files and not rows."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.database.scratch import write_parquet
from clearing.database.sql import identifier, literal, parquet
from clearing.project.marts import Mart, marts
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import Partition, State


def write_partitions(db: DuckDBPyConnection, mart: Mart, relation: str, folder: Path) -> list[Partition]:
    """Writes a mart's rows into a new folder. The paths returned are absolute."""
    day, market = f"{identifier(mart.day) if mart.day else 'null'}::date", mart.market_sql()
    first = db.execute(f"select {day}, {market} from {relation} limit 1").fetchall()
    if not first:
        return []
    # The tables' statistics usually answer this, where a `select distinct` would compute a view once more.
    others = f"select 1 from {relation} where {_differs(day, first[0][0])} or {_differs(market, first[0][1])} limit 1"
    if not db.execute(others).fetchall():
        # The usual night needs no partitioning, which costs memory and time.
        path, columns = folder / "rows.parquet", "*"
        if mart.is_shared and mart.day:
            # An enum is written as text, without a look-up for each row.
            name = literal(first[0][1])
            columns += f" replace ({name}::enum({name}) as market)"
        return [Partition(str(path), write_parquet(db, f"select {columns} from {relation}", path), *first[0])]
    folder.mkdir(parents=True)
    db.execute(
        f"copy (select *, {day} as _day, {market} as _market from {relation}) to {literal(folder)} "
        "(format parquet, partition_by (_day, _market), return_stats)"
    )
    names = [column[0] for column in db.description]
    files = [dict(zip(names, row, strict=True)) for row in db.fetchall()]
    return [
        Partition(file["filename"], file["count"], _date(keys["_day"]), keys["_market"])
        for file in files
        for keys in [file["partition_keys"]]
    ]


def _differs(expression: str, value: object) -> str:
    if value is None:
        return f"{expression} is not null"
    return f"{expression} <> {literal(value)} or {expression} is null"


def _date(partition_key: str | None) -> date | None:
    return date.fromisoformat(partition_key) if partition_key and partition_key[0].isdigit() else None


def adopt(folder: Folder, mart: str, run_id: int, written: Partition) -> Partition:
    """Moves a file into the store."""
    path = folder.new_file("marts", mart, run_id, str(written.day or ""))
    Path(written.path).replace(folder.root / path)
    return replace(written, path=path)


def part_markets(db: DuckDBPyConnection, folder: Folder, state: State, run_id: int) -> None:
    """Format 1 had one window, and kept all markets' rows of a day in one file."""
    for name, mart in marts().items():
        partitions = state.marts.get(name, [])
        if all(each.market for each in partitions):
            continue
        if mart.is_shared and mart.day:
            rows = parquet(folder.root / each.path for each in partitions)
            written = write_partitions(db, mart, rows, folder.work / "parted" / name)
            state.marts[name] = [adopt(folder, name, run_id, each) for each in written]
        else:
            state.marts[name] = [replace(each, market=mart.market) for each in partitions]
