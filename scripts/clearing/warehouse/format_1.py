"""The migration from format 1, which release 0.1.0 wrote. Nothing else knows how that format differed."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from clearing.base.clock import present
from clearing.base.database import scratch
from clearing.base.database.sql import parquet
from clearing.base.project.marts import marts
from clearing.warehouse.partitions import write_partitions
from clearing.warehouse.state import Meaning, Partition, Request, State, run_of
from clearing.warehouse.views import mart_definition, rows_of


def respelt(state: dict[str, Any]) -> dict[str, Any]:
    """Enough to read the state. It kept one remainder of a file, and no record of what a version was taken to mean."""
    in_force: Counter[tuple[str, str]] = Counter()
    rolling = set()
    for landed in state["landed"]:
        name = landed["file"], landed["table"]
        if name in rolling or in_force[name]:
            landed["taken_as"] = Meaning.ROLLING if name in rolling else Meaning.NIGHTLY
        elif name in in_force:
            landed["taken_as"] = Meaning.CUMULATIVE
        in_force[name] += landed["replaced_in_run"] is None
        if remainder := landed.pop("remainder"):
            rolling.add(name)
            landed["remainders"] = {run_of(remainder["path"]): remainder}
    return state


def needs_migration(state: State) -> bool:
    """Told by its runs, since release 0.2.0 raised the format's number but converted only what it touched."""
    return any(run.request is None for run in state.standing_runs())


def migrate(state: State, root: Path, work: Path, adopt: Callable[[str, Partition], Partition]) -> list[str]:
    """Changes the state, and returns the SQL that brings the catalog's views into line. No row changes."""
    _record_ends(state)
    # It had no hashes. A sound file is hashed as it is found; no hash fits a damaged one.
    damaged = {path for path in state.files() - state.hashes.keys() if not _is_readable(root / path)}
    state.hashes |= dict.fromkeys(damaged, "damaged")
    with scratch.connect(work / "spill") as db:
        return list(_part_markets(db, state, root, work, adopt, damaged))


def _is_readable(file: Path) -> bool:
    with suppress(duckdb.Error), duckdb.connect() as db:
        return bool(db.execute(f"select max(hash(stored)) from {parquet([file])} as stored").fetchall())
    return False


def _record_ends(state: State) -> None:
    """It had one end for all markets, and recorded only the days that each run cleared."""
    end: date | None = None
    for run in state.standing_runs():
        if run.request:
            # The catalogs that were kept up to here are not migrated. An undo builds those days again.
            state.undo_points = [point for point in state.undo_points if point.run_id > run.run_id]
            return
        end = max(filter(None, (end, run.last_day)), default=None)
        run.request = Request(present(), str(end) if end else None, state.chosen_book)
        run.last_days = dict.fromkeys(state.cleared_days, end) if end else {}


def _part_markets(
    db: DuckDBPyConnection,
    state: State,
    root: Path,
    work: Path,
    adopt: Callable[[str, Partition], Partition],
    damaged: set[str],
) -> Iterator[str]:
    """It had one window, and kept all markets' rows of a day in one file."""
    for name, mart in marts().items():
        partitions = state.marts.get(name, [])
        if all(each.market for each in partitions):
            continue
        if not (mart.is_shared and mart.day):
            state.marts[name] = [replace(each, market=mart.market) for each in partitions]
            continue
        # Under any market's name a damaged file stops a refresh, and a repair replaces its whole day.
        state.marts[name] = [
            replace(each, market=min(state.cleared_days)) for each in partitions if each.path in damaged
        ]
        if sound := [root / each.path for each in partitions if each.path not in damaged]:
            parted = [adopt(name, each) for each in write_partitions(db, mart, parquet(sound), work / "parted" / name)]
            state.marts[name] += parted
            stored = db.sql(f"from {parquet(sound)}").columns
            described = {column: text for column, text in mart.column_descriptions.items() if column in stored}
            if len(sound) == len(partitions):
                yield mart_definition(replace(mart, column_descriptions=described), "view", rows_of(parted))
