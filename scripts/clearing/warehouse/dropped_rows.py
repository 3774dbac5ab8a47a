"""Records the rows that a delivery dropped. They are facts about a run, so no rebuild of the marts removes them."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import identifier, literal, parquet
from clearing.base.project.marts import marts
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import Partition, Run, State

AS_EXCEPTION = {
    "market": "market",
    "trading_day": "_day",
    "kind": "'dropped_row'",
    "account": "account",
    "reference": "row_key",
    "amount": "0",
    "message": "concat('Run ', run_id, ' dropped the row ', row_key, ' of ', input_name, '. ', reason)",
}


def record_dropped_rows(
    db: DuckDBPyConnection, folder: Folder, state: State, run: Run, files: list[Path]
) -> list[Path]:
    """Adds them to `dropped_rows` and to `exceptions`. Returns the new files of exceptions."""

    def log(mart: str, select: str) -> Path:
        path = folder.new_file("marts", mart, run.run_id)
        state.logs.setdefault(mart, []).append(Partition(path, write_parquet(db, select, folder.root / path)))
        return folder.root / path

    if not files:
        return []
    log("dropped_rows", f"from {parquet(files)}")
    columns = ", ".join(
        f"cast({AS_EXCEPTION.get(name, 'null')} as {sql_type}) as {identifier(name)}"
        for name, sql_type in marts()["exceptions"].types.items()
    )
    # A row with no date is shown where people look: on the latest day.
    day = f"coalesce(trading_day, {literal(state.published_through or run.started_at.date())}::date)"
    return [log("exceptions", f"select {columns} from (select *, {day} as _day from {parquet(files)})")]
