"""The days for which a landed file speaks. The model int_arrivals judges from them whether a day must wait."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, timedelta
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.clock import local
from clearing.base.database.sql import parquet
from clearing.base.project.declaration import inputs
from clearing.landing.segments import Segments
from clearing.warehouse.state import LandedFile, Meaning, Segment, State

Span = tuple[date, date | None]

# Enough to see three trading days in a row across weekend sessions.
LAST_DAYS_KEPT = 7
# A day's habits are those of the three trading days before it, and the longest break is that of the New Year.
HABIT_REACH = timedelta(days=21)
SATURDAY = 5
DAYS_IN_NAMES = (
    re.compile(r"(?<!\d)(?P<year>20\d\d)([-._/]?)(?P<month>\d\d)\2(?P<day>\d\d)"),
    re.compile(r"(?<!\d)(?P<day>\d\d)([-._]?)(?P<month>\d\d)\2(?P<year>20\d\d)(?!\d)"),
)


def spans_of(segments: Segments, name: str, content: Segment, since: date | None = None) -> tuple[Span, ...]:
    """`since` is the first day of a database table, of which only the latest days may have been read."""
    named = _named_days(name) if segments.table.dated_by else []
    spans = {(named[0], named[-1])} if named else set()
    if first := content.first_day:
        latest = f"select distinct {segments.day} as day from ({segments.rows([content])}) where day is not null"
        days = [(first,)]
        if content.last_day != first:
            days = segments.db.execute(f"{latest} order by day desc limit {LAST_DAYS_KEPT}").fetchall()
        spans |= {(since or first, day) for (day,) in days}
    return tuple(sorted(spans))


def quiet_day(table: str, cleared: date | None, others: Iterable[LandedFile]) -> tuple[Span, ...]:
    """An empty file with no date in its name speaks for the first day that is neither cleared nor delivered whole."""
    day = cleared and cleared + timedelta(days=1)
    delivered = [
        (first, last)
        for file in others
        for first, last in file.spans
        if last and (file.landed_at is None or local(file.landed_at, inputs()[table].market).date() > last)
    ]
    for first, last in sorted(delivered):
        weekday = day and day + timedelta(days=7 - day.weekday() if day.weekday() >= SATURDAY else 0)
        if day is None or (weekday and first <= weekday and last >= day):
            day = last + timedelta(days=1)
    return ((day, None),) if day else ()


def deliveries(state: State) -> Iterator[dict[str, object]]:
    """The rows of `raw.deliveries`."""
    files = [file for file in state.landed if file.undone_in_run is None and file.table in inputs()]
    for name in sorted({file.table for file in files}):
        yield {"input_name": name}
    yield from ({"input_name": name, "last_day": day, "is_assumed": True} for name, day in state.assumed_quiet)
    recent = {market: days[-1] - HABIT_REACH for market, days in state.cleared_days.items() if days}
    latest: dict[tuple[str, date, date | None], LandedFile] = {}
    for file in files:
        # Emptying a file to take its rows back says nothing of another day.
        if file.content.rows or file.taken_as not in (Meaning.EDIT, Meaning.REPLACE):
            since = recent.get(inputs()[file.table].market, date.min)
            latest |= {(file.table, first, last): file for first, last in file.spans if (last or first) >= since}
    for (name, first, last), file in latest.items():
        landed_at = file.landed_at and local(file.landed_at, inputs()[name].market)
        yield {"input_name": name, "first_day": first, "last_day": last, "landed_at": landed_at}


def assumed_quiet(db: DuckDBPyConnection, exceptions: list[Path]) -> list[tuple[str, date]]:
    select = f"select reference, trading_day from {parquet(exceptions)} where kind = 'assumed_quiet'"
    return db.execute(select).fetchall() if exceptions else []


def _named_days(name: str) -> list[date]:
    days = []
    for found in (found for form in DAYS_IN_NAMES for found in form.finditer(name)):
        with suppress(ValueError):
            days.append(date(*(int(found[part]) for part in ("year", "month", "day"))))
    return sorted(days)
