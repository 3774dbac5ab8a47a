"""Where each market's window starts, and the inputs and opening state that the models get for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from pathlib import Path

from clearing.base.clock import local
from clearing.base.database.sql import identifier
from clearing.base.project.declaration import inputs
from clearing.base.project.marts import Mart, marts
from clearing.landing.changes import Change
from clearing.landing.spans import deliveries
from clearing.warehouse.state import Partition, Request, State

ONE_DAY = timedelta(days=1)
# Bond delivery continues the futures' books, so it has no window of its own.
CLEARED_WITH = {"ofz": "derivatives"}
BOOK_CHANGED = "the kind of book changed"
# The rows of each table of the dbt source `run`.
RunTables = Mapping[str, list[dict[str, object]]]


@dataclass(frozen=True)
class Window:
    # By market. One that is absent is cleared from its start.
    first_days: Mapping[str, date] = field(default_factory=dict)
    # Why published days are cleared again, if any are.
    reason: str | None = None

    def holds(self, partition: Partition) -> bool:
        """Whether the run replaces it."""
        return partition.day is None or partition.day >= self.first_days.get(partition.market or "", date.min)

    def described(self, markets: list[str]) -> str:
        starts: dict[date | None, list[str]] = {}
        for market in markets:
            starts.setdefault(self.first_days.get(market), []).append(market)
        return "; ".join(f"{', '.join(names)}, from {day or 'the start'}" for day, names in starts.items())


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
    return sorted(found | set(map(leader, found)))


def leader(market: str) -> str:
    """The market whose window this one shares."""
    return CLEARED_WITH.get(market, market)


def plan_window(state: State, changes: list[Change]) -> Window:
    """Each market starts after its last cleared day that no change reaches."""
    first_days, reasons = {}, []
    for market in markets_of(state):
        cleared = state.cleared_days.get(leader(market), [])
        day, table = min(
            (
                (change.first_day, change.table)
                for change in changes
                if change.first_day and leader(inputs()[change.table].market) == leader(market)
            ),
            default=(date.max, ""),
        )
        if kept := [each for each in cleared if each < day]:
            first_days[market] = kept[-1] + ONE_DAY
        if kept != cleared:
            reasons.append((day, f"{table} changed"))
    return Window(first_days, min(reasons)[1] if reasons else None)


def run_tables(state: State, window: Window, request: Request) -> RunTables:
    through, zeros = request.end, state.zero_through | dict.fromkeys(request.assume_zero, date.max)
    settings: list[dict[str, object]] = [
        {
            "market": market,
            "first_day": window.first_days.get(market),
            "through": through and local(through, market).date(),
            "through_at": local(through, market) if isinstance(through, datetime) else None,
            "clock": local(request.clock, market),
            "published_through": state.last_day(market),
            "published_as_of": state.as_of.get(market),
            "book": request.book,
            "expected_inputs": None if request.expect is None else " ".join(request.expect),
            **{f"zero_{figure}_through": day for figure, day in zeros.items()},
        }
        for market in markets_of(state)
    ]
    return {"run_settings": settings, "deliveries": list(deliveries(state))}


def input_sources(root: Path, state: State, window: Window) -> dict[str, Source]:
    sources, last_days = {}, last_carried_days(state, window)
    for name, table in inputs().items():
        segments, since = state.inputs.get(name, []), None
        if table.windowed and table.dated_by and (last_day := last_days.get(table.market)):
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


def last_carried_days(state: State, window: Window) -> dict[str, date]:
    """By market: the last day that is cleared before its window."""
    return {
        market: max(earlier)
        for market, first_day in window.first_days.items()
        if (earlier := [day for day in state.cleared_days.get(market, []) if day < first_day])
    }


def _carried(mart: Mart, partitions: list[Partition], state: State, window: Window) -> list[Partition]:
    if mart.carry is None:
        return []
    if mart.day is None:
        return partitions if mart.market in window.first_days or mart.is_shared else []
    earlier = [each for each in partitions if not window.holds(each)]
    if mart.carry == "history":
        return earlier
    last_days = last_carried_days(state, window)
    since = {market: day.replace(day=1) if mart.carry == "month" else day for market, day in last_days.items()}
    return [each for each in earlier if each.day and each.day >= since.get(each.market or "", date.max)]
