"""Puts a window's marts in place of the days that it reopened. Nothing shows until the catalog is swapped."""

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
        """Day by day, so that reopening a long history needs no more memory than reopening one day."""
        published_through = self._state.published_through or date.min
        files = []
        for day in sorted({each.day for each in old + new if each.day and each.day <= published_through}):
            old_files, new_files = ([self._folder.root / p.path for p in side if p.day == day] for side in (old, new))
            if select := restatements(self._db, marts()[mart], old_files, new_files, self._run_id):
                path = self._folder.work / "restatements" / f"{mart}_{day}.parquet"
                if write_parquet(self._db, select, path):
                    files.append(path)
        return files

    def _log(self, mart: str, select: str) -> int:
        path = self._folder.new_file("marts", mart, self._run_id)
        if rows := write_parquet(self._db, select, self._folder.root / path):
            self._state.logs.setdefault(mart, []).append(Partition(path, rows))
        return rows
