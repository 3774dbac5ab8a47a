"""Gathers the page's contents and writes it."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.clock import present
from clearing.looking.dashboard import accounts, alarm_log, derivatives, fx, kase, ofz
from clearing.looking.dashboard.parts import Section, table, words
from clearing.looking.dashboard.questions import breaks, calls, changes, freshness, payments
from clearing.looking.dashboard.rendering import Contents, rendered
from clearing.looking.dashboard.scope import Scope, scope_of
from clearing.publishing.exports.files import written_whole
from clearing.warehouse import open_marts
from clearing.warehouse.folder import Folder
from clearing.warehouse.queries import rows
from clearing.warehouse.runs import RunLog
from clearing.warehouse.state import Run, State

MARKETS: dict[str, Callable[[DuckDBPyConnection, date], Section]] = {
    "derivatives": derivatives.section,
    "ofz": ofz.section,
    "kase": kase.section,
    "fx": fx.section,
}
STEPS_DONE = "from timeline where market = ? and trading_day = ? and state = 'done'"
STEPS = """
    select due_at as "Due", step as "Step", state as "State", waits_for as "Waits for"
    from timeline
    where market = ?
    qualify trading_day = max(trading_day) over ()
    order by due_at, step
"""


def write_dashboard(
    warehouse_dir: Path, day: date | None = None, out: Path | None = None, language: str = "en"
) -> Path:
    """`out` is the file, or a folder for it."""
    folder, now = Folder(warehouse_dir), present()
    state = folder.load_state()
    runs = RunLog(folder).history(state, folder.is_busy())
    if not (day or state.runs) and (failure := freshness.failure(state, runs)):
        contents = Contents(now, [failure])
    else:
        with open_marts(warehouse_dir) as db:
            contents = _contents(db, scope_of(db, state, day, now), state, runs, now)
    out = out or warehouse_dir
    path = out / folder.dashboard.name if out.is_dir() else out
    with written_whole(path) as draft:
        draft.write_text(rendered(contents, language), encoding="utf-8")
    return path


def _contents(db: DuckDBPyConnection, scope: Scope, state: State, runs: list[Run], now: datetime) -> Contents:
    answers = [freshness.answer(db, scope, state, runs, now)]
    if not scope.days:
        return Contents(now, answers)
    answers += [
        calls.answer(db, scope),
        payments.answer(db, scope, has_payments_due="payments_due" in state.marts),
        breaks.answer(db, scope),
        changes.answer(db, scope, state),
    ]
    tabs = [_market_tab(db, scope, market) for market in MARKETS if market in scope.days]
    # A weekend belongs to the next trading day, but the heading has today's date.
    day = min(max(scope.days.values()), max(state.as_of.values(), default=datetime.max).date())
    return Contents(
        written_at=now,
        answers=answers,
        day=day,
        is_open=day not in scope.last_days.values(),
        outdated_at=freshness.outdated_at(db) if scope.is_present and not state.is_demo else None,
        tabs=[*tabs, alarm_log.section(db)] if scope.is_present else tabs,
        sheets=accounts.sheets(db, scope),
    )


def _market_tab(db: DuckDBPyConnection, scope: Scope, market: str) -> Section:
    last_day = scope.last_days.get(market)
    # An open day has nothing to show before its first step, and the derivatives' tab shows only a close.
    is_under_way = market != "derivatives" and rows(db, STEPS_DONE, market, scope.days[market])
    day = (None if is_under_way else last_day) or scope.days[market]
    section = MARKETS[market](db, day)
    steps = [table(db, "The day's steps, in local time", STEPS, market)] if scope.is_present else []
    note = words("After the close of {0}" if day == last_day else "{0} so far", day)
    return replace(section, tables=section.tables + steps, note=note)
