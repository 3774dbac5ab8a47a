"""Puts a window's marts in place of the days that it reopened. Nothing shows until the catalog is swapped."""

from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import parquet, typed_rows
from clearing.base.project.marts import Mart, marts, own_marts
from clearing.landing.window import Window
from clearing.warehouse.folder import Folder
from clearing.warehouse.restatements import restatements
from clearing.warehouse.state import Partition, State

ROWS_COMPARED_AT_ONCE = 1_000_000
# Each run names afresh the rows that are dated ahead of its end, and the clients who are short at its last moment.
MUST_STAND = "kind <> 'added' and not regexp_matches(row_key, 'kind=(row_ahead|client_short|client_close_out)')"
# A day of a market.
Place = tuple[date | None, str | None]


class Publication:
    """Changes `state` in memory, and adds files to the store that only this state names."""

    def __init__(self, db: DuckDBPyConnection, folder: Folder, state: State, run_id: int) -> None:
        self._db = db
        self._folder = folder
        self._state = state
        self._run_id = run_id

    def replace_days(self, exported: Mapping[str, list[Partition]], window: Window) -> int:
        """Takes the engine's files for the days of the window. Returns how many figures were restated."""
        before, self._state.marts = self._state.marts, {}
        restated = []
        for name, partitions in exported.items():
            old = before.get(name, [])
            new = [self._folder.adopt(name, each, self._run_id) for each in partitions if window.holds(each)]
            kept = [each for each in old if not window.holds(each)]
            self._state.marts[name] = sorted(kept + new, key=lambda each: (each.day or date.max, each.market))
            if name in before:
                restated += self._restate(marts()[name], list(filter(window.holds, old)), new)
        return self.add_restatements(restated)

    def add_restatements(self, files: list[Path]) -> int:
        return self._log("restatements", f"from {parquet(files)}") if files else 0

    def record_restatements_of(self, superseded: Mapping[str, list[Partition]]) -> None:
        """For an undo, which has put earlier files back: how the days that are still cleared have changed."""
        restated = []
        for name in superseded.keys() & self._state.marts.keys() & marts().keys():
            old, new = (set(filter(self._was_cleared, side[name])) for side in (superseded, self._state.marts))
            restated += self._restate(marts()[name], list(old - new), list(new - old))
        self.add_restatements(restated)

    def record_days(self, cleared: list[tuple[str, date]], window: Window) -> None:
        """Call it after `replace_days`, which needs the days as they were."""
        before = self._state.cleared_days.items()
        kept = [(market, day) for market, days in before for day in days if day < window.first_days.get(market, day)]
        self._state.cleared_days = {}
        for market, day in sorted(kept + cleared):
            self._state.cleared_days.setdefault(market, []).append(day)

    def add_quality_results(self, results: Iterable[Mapping[str, object]]) -> None:
        rows = [{"run_id": self._run_id, **result} for result in results]
        self._log("quality_results", typed_rows(own_marts()["quality_results"].types, rows))

    def _restate(self, mart: Mart, old: list[Partition], new: list[Partition]) -> list[Path]:
        whole_days = [each for each in old + new if self._was_cleared(each)]
        comparisons = [(batch, False) for batch in _batches(whole_days)]
        # An open day grows as its steps are done, but what it has shown must stand.
        shown = {_place(each) for each in old if each.day and each.market in self._state.as_of}
        if not mart.is_live and (open_days := shown - set(map(_place, whole_days))):
            comparisons.append((open_days, True))
        files = []
        for number, (places, may_grow) in enumerate(comparisons):
            before, after = ([self._folder.root / p.path for p in side if _place(p) in places] for side in (old, new))
            if select := restatements(self._db, mart, before, after, self._run_id):
                path = self._folder.work / "restatements" / f"{mart.name}_{number}.parquet"
                if write_parquet(self._db, f"from ({select}) where {MUST_STAND}" if may_grow else select, path):
                    files.append(path)
        return files

    def _was_cleared(self, partition: Partition) -> bool:
        last_day = self._state.last_day(partition.market or "")
        return bool(partition.day and last_day and partition.day <= last_day)

    def _log(self, mart: str, select: str) -> int:
        path = self._folder.new_file("marts", mart, self._run_id)
        if rows := write_parquet(self._db, select, self._folder.root / path):
            self._state.logs.setdefault(mart, []).append(Partition(path, rows))
        return rows


def _place(partition: Partition) -> Place:
    return partition.day, partition.market


def _batches(partitions: list[Partition]) -> list[set[Place]]:
    """Days to compare at once: a long history takes few queries if it is small, and little memory if it is large."""
    rows_by_place: Counter[Place] = Counter()
    for partition in partitions:
        rows_by_place[_place(partition)] += partition.rows
    batches: list[set[Place]] = []
    room = 0
    for place, rows in sorted(rows_by_place.items()):
        if not batches or rows > room:
            batches.append(set())
            room = ROWS_COMPARED_AT_ONCE
        batches[-1].add(place)
        room -= rows
    return batches
