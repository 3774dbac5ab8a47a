"""Is this current, and what failed or is awaited?"""

from dataclasses import replace
from datetime import date, datetime, time, timedelta

from duckdb import DuckDBPyConnection

from clearing.base.clock import local, time_zones
from clearing.looking.dashboard.parts import Answer, Column, Table, Tile, Words, table, words
from clearing.looking.dashboard.scope import Scope
from clearing.warehouse.progress import Progress, market_progress
from clearing.warehouse.queries import rows
from clearing.warehouse.runs import last_refresh
from clearing.warehouse.state import Run, State

QUESTION = "Is this current?"
FAILURES = {"refused": "Input refused", "failed": "Refresh failed", "interrupted": "Refresh interrupted"}
PROGRESS = [
    Column("Market", "word"),
    Column("Cleared through", "day"),
    Column("Open day up to", "moment"),
    Column("Next step", "word"),
    Column("Due", "moment"),
    Column("Waits for", "word"),
]
NEXT_DAYS = """
    select market, min(trading_day) from timeline anti join marts.cleared_days using (market, trading_day) group by all
"""
UNBALANCED = """
    select count(*) as entries from (
        select 1 from marts.journal where {days} group by market, trading_day, entry, asset having sum(amount) <> 0
    )
"""
ALARMS = """
    select kind as "Kind", count(*) as "Standing", min(trading_day) as "Oldest", max(trading_day) as "Newest"
    from alarms
    where ended_in_run is null
    group by kind
    order by max(abs(amount)) desc, kind
"""


def answer(db: DuckDBPyConnection, scope: Scope, state: State, runs: list[Run], now: datetime) -> Answer:
    (unbalanced,) = rows(db, UNBALANCED.format(days=scope.since_last_close))
    if unbalanced.entries:
        note = words("Journal entries that do not sum to zero: {0}. Run clearing verify.", unbalanced.entries)
        return Answer(Tile(QUESTION, "Out of balance", note, "bad"))
    if not scope.is_present:
        note = words("The close of {0}. The books balance.", max(scope.days.values()))
        return Answer(Tile(QUESTION, "An earlier day", note))
    markets = list(market_progress(state))
    progress = [_progress(each, state.is_demo) for each in markets]
    alarms = replace(table(db, "Alarms that stand", ALARMS), page_rows=4)
    tables = [Table("How far each market has got", PROGRESS, progress, len(progress)), alarms]
    if failed := failure(state, runs):
        return Answer(failed.tile, tables, failed.quoted)
    if state.is_demo:
        tile = Tile(QUESTION, "The demo book", words("{0} The books balance.", _reached(state)))
    else:
        tile = _by_the_clock(db, state, markets, now)
    if standing := sum(count for _, count, *_ in alarms.rows):
        tile = replace(tile, note=words("{0} Alarms that stand: {1}.", tile.note, standing))
    return Answer(tile, tables)


def failure(state: State, runs: list[Run]) -> Answer | None:
    """If the last refresh published nothing."""
    last = last_refresh(runs)
    if last is None or last.outcome not in FAILURES:
        return None
    note = words("Run {0} of {1} published nothing. {2}", str(last.run_id), last.started_at, _reached(state))
    return Answer(Tile(QUESTION, FAILURES[last.outcome], note, "bad"), quoted=last.message)


def outdated_at(db: DuckDBPyConnection) -> datetime | None:
    """The first midnight at which a trading day is over and not cleared."""
    return min((_end_of(day, market) for market, day in db.execute(NEXT_DAYS).fetchall()), default=None)


def _by_the_clock(db: DuckDBPyConnection, state: State, markets: list[Progress], now: datetime) -> Tile:
    reached, next_days = _reached(state), db.execute(NEXT_DAYS).fetchall()
    if not next_days:
        return Tile(QUESTION, "Not known", words("{0} The next refresh will tell what is due.", reached))
    if missed := [(day, market) for market, day in next_days if local(now, market).date() > day]:
        day, market = min(missed)
        return Tile(QUESTION, "Behind", words("{0}: {1} is over, and is not cleared.", words(market), day), "bad")
    steps = [(each.next_step, each.market) for each in markets if each.next_step]
    if due := [(step.due_at, step.name, market) for step, market in steps if step.due_at <= local(now, market)]:
        due_at, name, market = min(due)
        note = words("{0} Not done yet: {1}, due at {2}.", reached, words(name), due_at)
        return Tile(QUESTION, "Waiting", note, "warning")
    return Tile(QUESTION, "Current", words("{0} The books balance.", reached), "good")


def _reached(state: State) -> Words:
    if state.as_of:
        return words("Figures are up to {0}.", min(state.as_of.values()))
    if state.published_through:
        return words("Figures are of the close of {0}.", state.published_through)
    return words("No day is cleared yet.")


def _progress(each: Progress, is_demo: bool) -> tuple[object, ...]:
    """No data will ever come for the demo."""
    step = each.next_step
    coming = (step.name, step.due_at, None if is_demo else step.waits_for) if step else (None, None, None)
    return (each.market, each.cleared_through, each.as_of, *coming)


def _end_of(day: date, market: str) -> datetime:
    return datetime.combine(day + timedelta(days=1), time.min, time_zones()[market])
