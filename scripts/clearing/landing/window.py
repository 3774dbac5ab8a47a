"""Where a run's window starts, and the inputs and opening state that the models get for it."""

from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from clearing.declaration import inputs
from clearing.landing.changes import Change
from clearing.marts import SHARED, Mart, marts
from clearing.sql import identifier
from clearing.warehouse.state import Partition, State

ONE_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Window:
    # None in a full build.
    first_day: date | None
    # Why published days are cleared again, if any are.
    reason: str | None = None


@dataclass(frozen=True)
class Source:
    """Rows of some Parquet files, for an engine to show as a table."""

    files: list[Path]
    rows: int
    # A column, and the first date to take from it.
    since: tuple[str, date] | None = None

    @property
    def where(self) -> str:
        return f"where {identifier(self.since[0])} >= date '{self.since[1]}'" if self.since else ""


def markets_of(state: State) -> list[str]:
    found = {table.market for name, table in inputs().items() if state.inputs.get(name)}
    return sorted(found | {"derivatives"} if "ofz" in found else found)


def plan_window(state: State, changes: list[Change]) -> Window:
    """Starts after the last cleared day that no change reaches."""
    if state.published_through is None:
        return Window(None)
    reopening = [(change.first_day, change.table) for change in changes if change.first_day is not None]
    day, table = min(reopening, default=(date.max, ""))
    if day > state.published_through:
        return Window(state.published_through + ONE_DAY)
    reason = f"{table} changed"
    if any(day <= days[0] for days in state.cleared_days.values() if days):
        return Window(None, reason)
    return Window(max(each for days in state.cleared_days.values() for each in days if each < day) + ONE_DAY, reason)


def input_sources(root: Path, state: State, window: Window) -> dict[str, Source]:
    sources = {}
    for name, table in inputs().items():
        segments, since = state.inputs.get(name, []), None
        if table.windowed and table.dated_by and (last_day := _last_carried_day(state, window, table.market)):
            segments = [segment for segment in segments if (segment.last_day or date.max) > last_day]
            since = (table.dated_by, last_day + ONE_DAY)
        if segments:
            sources[name] = Source([root / each.path for each in segments], sum(each.rows for each in segments), since)
    return sources


def carried_sources(root: Path, state: State, window: Window) -> dict[str, Source]:
    sources = {}
    for name, partitions in state.marts.items():
        if name in marts() and (carried := _carried(marts()[name], partitions, state, window)):
            sources[name] = Source([root / each.path for each in carried], sum(each.rows for each in carried))
    return sources


def _carried(mart: Mart, partitions: list[Partition], state: State, window: Window) -> list[Partition]:
    if mart.carry is None or window.first_day is None:
        return []
    if mart.day is None:
        return partitions
    if mart.carry == "history":
        return [each for each in partitions if each.day and each.day < window.first_day]
    markets = state.cleared_days if mart.market == SHARED else [mart.market]
    last_days = {_last_carried_day(state, window, market) for market in markets}
    return [each for each in partitions if each.day and each.day in last_days]


def _last_carried_day(state: State, window: Window, market: str) -> date | None:
    first_day = window.first_day or date.min
    return max((day for day in state.cleared_days.get(market, []) if day < first_day), default=None)
