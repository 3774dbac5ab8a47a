"""A mart is stored as Parquet files, each with one day of one market, so that a run replaces files and not rows."""

from dataclasses import replace
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.database.scratch import write_parquet
from clearing.database.sql import identifier, literal, parquet
from clearing.project.marts import Mart, marts
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import Partition, State


def write_partitions(db: DuckDBPyConnection, mart: Mart, relation: str, folder: Path) -> list[Partition]:
    """Writes a mart's rows into a new folder. The paths returned are absolute."""
    keys = f"{identifier(mart.day) if mart.day else 'null'}::date as _day, {mart.market_sql()} as _market"
    found = db.execute(f"select distinct {keys} from {relation}").fetchall()
    if len(found) <= 1:
        # The usual night needs no partitioning, which costs memory and time.
        path = folder / "rows.parquet"
        return [Partition(str(path), write_parquet(db, f"from {relation}", path), *each) for each in found]
    folder.mkdir(parents=True)
    db.execute(
        f"copy (select *, {keys} from {relation}) to {literal(folder)} "
        "(format parquet, partition_by (_day, _market), return_stats)"
    )
    names = [column[0] for column in db.description]
    files = [dict(zip(names, row, strict=True)) for row in db.fetchall()]
    days = {str(day): day for day, _ in found}
    return [
        Partition(file["filename"], file["count"], days.get(keys["_day"]), keys["_market"])
        for file in files
        for keys in [file["partition_keys"]]
    ]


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
