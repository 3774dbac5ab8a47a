"""Puts a window's marts in place of the days that it reopened. Nothing shows until the catalog is swapped."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.marts import marts, own_marts
from clearing.scratch import write_parquet
from clearing.sql import parquet, typed_rows
from clearing.warehouse.folder import Folder
from clearing.warehouse.restatements import restatements
from clearing.warehouse.state import Partition, State

ROWS_COMPARED_AT_ONCE = 1_000_000


class Publication:
    """Changes `state` in memory, and adds files to the store that only this state names."""

    def __init__(self, db: DuckDBPyConnection, folder: Folder, state: State, run_id: int) -> None:
        self._db = db
        self._folder = folder
        self._state = state
        self._run_id = run_id

    def replace_days(self, exported: Mapping[str, list[Partition]], first_day: date | None) -> int:
        """Takes the engine's files for the days from `first_day` on. Returns how many figures were restated."""

        def in_window(partition: Partition) -> bool:
            return first_day is None or partition.day is None or partition.day >= first_day

        before, self._state.marts = self._state.marts, {}
        restated = []
        for name, partitions in exported.items():
            old = before.get(name, [])
            new = [self._adopt(name, partition) for partition in partitions if in_window(partition)]
            new.sort(key=lambda partition: partition.day or date.max)
            self._state.marts[name] = [partition for partition in old if not in_window(partition)] + new
            if name in before:
                restated += self._restate(name, list(filter(in_window, old)), new)
        return self._log("restatements", f"from {parquet(restated)}") if restated else 0

    def record_days(self, cleared: list[tuple[str, date]], first_day: date | None) -> None:
        """Call it after `replace_days`, which needs the days as they were."""
        before = self._state.cleared_days.items()
        kept = [(market, day) for market, days in before for day in days if day < (first_day or date.min)]
        self._state.cleared_days = {}
        for market, day in sorted(kept + cleared):
            self._state.cleared_days.setdefault(market, []).append(day)

    def add_quality_results(self, results: Iterable[Mapping[str, object]]) -> None:
        rows = [{"run_id": self._run_id, **result} for result in results]
        self._log("quality_results", typed_rows(own_marts()["quality_results"].types, rows))

    def _adopt(self, mart: str, exported: Partition) -> Partition:
        path = self._folder.new_file("marts", mart, self._run_id, str(exported.day or ""))
        Path(exported.path).replace(self._folder.root / path)
        return replace(exported, path=path)

    def _restate(self, mart: str, old: list[Partition], new: list[Partition]) -> list[Path]:
        published_through = self._state.published_through or date.min
        files = []
        for days in _batches(old + new, published_through):
            before, after = ([self._folder.root / p.path for p in side if p.day in days] for side in (old, new))
            if select := restatements(self._db, marts()[mart], before, after, self._run_id):
                path = self._folder.work / "restatements" / f"{mart}_{min(days)}.parquet"
                if write_parquet(self._db, select, path):
                    files.append(path)
        return files

    def _log(self, mart: str, select: str) -> int:
        path = self._folder.new_file("marts", mart, self._run_id)
        if rows := write_parquet(self._db, select, self._folder.root / path):
            self._state.logs.setdefault(mart, []).append(Partition(path, rows))
        return rows


def _batches(partitions: list[Partition], last_day: date) -> list[set[date]]:
    """Days to compare at once: a long history takes few queries if it is small, and little memory if it is large."""
    rows_by_day: Counter[date] = Counter()
    for partition in partitions:
        if partition.day and partition.day <= last_day:
            rows_by_day[partition.day] += partition.rows
    batches: list[set[date]] = []
    room = 0
    for day, rows in sorted(rows_by_day.items()):
        if not batches or rows > room:
            batches.append(set())
            room = ROWS_COMPARED_AT_ONCE
        batches[-1].add(day)
        room -= rows
    return batches
