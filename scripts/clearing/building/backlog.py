"""Splits a long window into stretches of days, so that memory does not grow with the number of nights missed."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from pathlib import Path

from clearing.base.clock import local
from clearing.base.project.declaration import inputs
from clearing.base.project.marts import marts
from clearing.building.build import Built
from clearing.landing.window import ONE_DAY, Window, carried_sources, markets_of
from clearing.warehouse.state import Partition, Request, Segment, State

# Sides of trades and positions. The benchmark's reference day has about as many, and needs under 4 GiB.
ROWS_AT_ONCE = 6_000_000


@dataclass(frozen=True)
class Stretch:
    """What to build next, as a run of its own would see it."""

    state: State
    window: Window
    request: Request
    # None if it goes to the end of the window.
    end: date | None


class Backlog:
    """Each stretch opens from the marts of those before it. Together they give what one build would."""

    def __init__(self, state: State, window: Window, request: Request) -> None:
        self._request = request
        self._window = window
        self._end: date | None = None
        self._state = state
        self._book = state.book
        self._marts: dict[str, list[Partition]] = {}
        self._days: list[tuple[str, date]] = []
        self._kept = {name: [each for each in parts if not window.holds(each)] for name, parts in state.marts.items()}
        self._kept_days = {
            market: [day for day in days if day < window.first_days.get(market, day)]
            for market, days in state.cleared_days.items()
        }

    def next_stretch(self) -> Stretch:
        state = self._so_far()
        self._end = end = self._next_end(state)
        if end is None:
            return Stretch(state, self._window, self._request, None)
        state.as_of = {}
        state.cleared_days = {market: [d for d in days if d <= end] for market, days in state.cleared_days.items()}
        # The first segment stays in any case, since an input without any would take its market away.
        state.inputs = {
            name: segments[:1] + [each for each in segments[1:] if not _starts_after(name, each, end)]
            for name, segments in state.inputs.items()
        }
        if self._request.end:
            return Stretch(state, self._window, replace(self._request, through=str(end)), end)
        # By default the data sets the end, so it is the clock that is put back.
        return Stretch(state, self._window, replace(self._request, clock=datetime.combine(end, time(23, 59, 59))), end)

    def add(self, built: Built) -> Built:
        """Returns all that is built so far. What a stretch dates past its last whole day, the next one replaces."""
        self._marts = {
            name: [each for each in self._marts.get(name, []) if not self._window.holds(each)]
            + list(filter(self._window.holds, partitions))
            for name, partitions in built.marts.items()
        }
        self._days += built.cleared_days
        self._book = built.book
        first_days = {market: day + ONE_DAY for market, day in sorted(self._days)}
        self._window = replace(self._window, first_days={**self._window.first_days, **first_days})
        return replace(built, marts=self._marts, cleared_days=list(self._days))

    def _so_far(self) -> State:
        if not self._marts:
            return replace(self._state)
        days = {market: set(published) for market, published in self._kept_days.items()}
        for market, day in self._days:
            days.setdefault(market, set()).add(day)
        # The days that were published and are still to be built again say how far the run must get.
        for market, published in self._state.cleared_days.items():
            days[market] |= {day for day in published if day >= self._window.first_days.get(market, day)}
        return replace(
            self._state,
            book=self._book,
            marts={name: self._kept.get(name, []) + built for name, built in self._marts.items()},
            cleared_days={market: sorted(each) for market, each in days.items()},
        )

    def _next_end(self, state: State) -> date | None:
        last_date = min(local(self._request.end or self._request.clock, market) for market in markets_of(state)).date()
        sources = carried_sources(Path(), state, self._window)
        # Only a last day's rows come again on each day.
        carried = sum(source.rows for name, source in sources.items() if marts()[name].carry == "last_day")
        delivered = cost = 0
        previous = None
        for day, rows in sorted(self._rows_by_day(state).items()):
            delivered += rows
            # With nothing carried to judge by, every row is taken to leave a position.
            cost += 2 * rows + (carried or delivered)
            if day > last_date:
                break
            if previous and cost > ROWS_AT_ONCE:
                return previous
            previous = day
        return None

    def _rows_by_day(self, state: State) -> Counter[date]:
        """The large inputs' rows still to be cleared. A file's are taken to be spread evenly over its days."""
        rows: Counter[date] = Counter()
        for name, table in inputs().items():
            start = self._window.first_days.get(table.market, date.min)
            for segment in state.inputs.get(name, []) if table.windowed else []:
                if segment.first_day and segment.last_day:
                    span = (segment.last_day - segment.first_day).days + 1
                    for day in (segment.first_day + ONE_DAY * number for number in range(span)):
                        if day >= start and day > (self._end or date.min):
                            rows[day] += segment.rows // span
        return +rows


def _starts_after(name: str, segment: Segment, day: date) -> bool:
    return name in inputs() and inputs()[name].windowed and (segment.first_day or day) > day
