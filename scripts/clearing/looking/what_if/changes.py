"""The rows of a what-if folder that the warehouse does not have, dated as if they had come on the day asked about."""

from collections import defaultdict
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database import scratch
from clearing.base.database.sql import identifier
from clearing.base.messages.terminal import ROWS_PER_GROUP
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.declaration import Input, inputs
from clearing.base.settings import load_settings
from clearing.landing.segments import select_rows
from clearing.reading import list_files, read_delivery
from clearing.warehouse.queries import has_table, rows

EVENTS = ("trades", "cash_movements")
RATES = ("risk_parameters", "interest_risks", "contract_rates")
PRICES = ("published_prices", "volatilities", "indicative_rates", "asset_spots")
CHANGEABLE = (*RATES, *PRICES, "contracts", "accounts", *EVENTS)
# An event of another date takes this time, at which every contract of the day still trades.
EVENT_TIME = "12:00"


def stored_rows(db: DuckDBPyConnection, table: Input) -> str:
    """Every declared column of an input, whether or not it was ever delivered."""
    stored = f"union all by name from inputs.{identifier(table.name)}" if has_table(db, "inputs", table.name) else ""
    declared = ", ".join(identifier(column.name) for column in table.columns)
    return f"select {declared}, source_file, source_line from ({select_rows(table, [])} {stored})"


def subject(table: Input) -> list[str]:
    """The columns that say what a dated row is about. A curve of interest risks changes whole."""
    return [name for name in table.key if name != table.dated_by and (table.name, name) != ("interest_risks", "days")]


def same(columns: list[str], one: str, other: str) -> str:
    return " and ".join(f"{one}.{name} is not distinct from {other}.{name}" for name in map(identifier, columns))


def read_folder(db: DuckDBPyConnection, folder: Path, work: Path) -> tuple[dict[str, list[Path]], list[str]]:
    """The typed rows of each input, and the reader's notices."""
    landed = {}
    # The exchange's lists are read against the contracts and assets that the book has.
    for table in (inputs()[name] for name in ("contracts", "assets", "contract_rates")):
        path = work / "landed" / f"{table.name}.parquet"
        if scratch.write_parquet(db, stored_rows(db, table), path):
            landed[table.name] = select_rows(table, [path])

    def date_ids(name: str, file: Path) -> None:
        if name in EVENTS:
            dated = _with_dated_ids(inputs()[name], select_rows(inputs()[name], [file]))
            scratch.write_parquet(reader, dated, work / "dated.parquet")
            (work / "dated.parquet").replace(file)

    with scratch.connect(work / "spill") as reader:
        # The reader numbers lines by their order.
        reader.execute("set preserve_insertion_order = true")
        paths, settings = list_files(folder), load_settings(folder)
        delivery = read_delivery(reader, folder, paths, work / "read", landed, settings, before_merge=date_ids)
    if delivery.problems:
        raise RefusedError(delivery.problems)
    files = defaultdict(list)
    for part in delivery.parts:
        files[part.table].append(part.parquet)
    return files, delivery.notices


def changed_rows(db: DuckDBPyConnection, table: Input, files: list[Path], day: date) -> str | None:
    """A select of what the files change, or None if nothing."""
    given, stored, dated = select_rows(table, files), stored_rows(db, table), identifier(table.dated_by or "")
    if table.name in EVENTS:
        stored = _with_dated_ids(table, stored)
    # Rates announced for a later day are worth trying even once they are stored.
    known = f"from ({stored}) where {dated} <= date '{day}'" if table.name in RATES else stored
    is_known = same([column.name for column in table.columns], "given", "known")
    new = f"select given.* from ({given}) as given anti join ({known}) as known on {is_known}"
    if not rows(db, f"{new} limit 1"):
        return None
    if table.name not in CHANGEABLE:
        remedy = f"Leave them out. A what-if takes {', '.join(CHANGEABLE)}."
        _refuse(db, table, new, "a what-if cannot try new rows of this input", remedy)
    if table.name in EVENTS:
        taken = f"select new.* from ({new}) as new semi join ({stored}) using ({identifier(table.key[0])})"
        _refuse(db, table, taken, "the warehouse has another row of that date with this id", "Give the row a new id.")
        moment = f"if({dated}::date = date '{day}', {dated}, timestamp '{day} {EVENT_TIME}')"
        return f"select * replace ({moment} as {dated}) from ({new})"
    latest = f"select {', '.join(map(identifier, subject(table)))}, max({dated}) as {dated} from ({new}) group by all"
    is_latest = same([*subject(table), table.dated_by or ""], "given", "latest")
    return (
        f"select given.* replace (date '{day}' as {dated}) from ({given}) as given"
        f" semi join ({latest}) as latest on {is_latest}"
    )


def _with_dated_ids(table: Input, select: str) -> str:
    """Ids may start again each day, so id 7 of 24 March is compared as `2026-03-24/7`, as `daily_ids` stores it."""
    name, prefix = identifier(table.key[0]), f"concat({identifier(table.dated_by or '')}::date, '/')"
    return f"select * replace (if(starts_with({name}, {prefix}), {name}, {prefix} || {name}) as {name}) from ({select})"


def _refuse(db: DuckDBPyConnection, table: Input, select: str, cause: str, remedy: str) -> None:
    key = f"concat_ws(', ', {', '.join(map(identifier, table.key))}) as key"
    found = rows(db, f"select source_file, source_line, {key} from ({select}) order by all limit {ROWS_PER_GROUP}")
    if found:
        raise RefusedError(
            Problem(cause, remedy, table.name, row.source_file, row.source_line, key=row.key) for row in found
        )
