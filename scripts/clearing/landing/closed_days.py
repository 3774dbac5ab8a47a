"""How closed days bound a window, and the refusal of a delivery that would change them."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from clearing.base.problems import Problem
from clearing.landing.changes import Change
from clearing.landing.window import BOOK_CHANGED, ONE_DAY, Window, leader, markets_of
from clearing.warehouse.differences import described
from clearing.warehouse.state import State

MARTS_NAMED = 4


def reaches_closed_days(window: Window, state: State) -> bool:
    return any(window.first_days.get(market, date.min) <= day for market, day in state.closed.items())


def every_open_day(state: State, reason: str | None, and_also: Window | None = None) -> Window:
    """The days that are not closed, and any closed ones that the other window holds."""
    first_days = {market: day + ONE_DAY for market in markets_of(state) if (day := state.closed.get(leader(market)))}
    if and_also:
        earlier = and_also.first_days
        first_days = {market: min(day, earlier[market]) for market, day in first_days.items() if market in earlier}
    return Window(first_days, reason)


def closed_days_refusal(
    state: State, window: Window, changes: list[Change], differences: Mapping[str, list[date | None]]
) -> list[Problem]:
    changed = described(differences)
    others = f" and {len(changed) - MARTS_NAMED} more marts" if len(changed) > MARTS_NAMED else ""
    cause = (
        f"the books are closed through {max(state.closed.values())}, and this would change "
        f"{', '.join(changed[:MARTS_NAMED])}{others}"
    )
    restate = "Run again with --reopen to restate the closed days"
    if window.reason == BOOK_CHANGED:
        remedy = (
            "The first trade or transfer with the rest of the market makes the whole book a member's book. If a side "
            f"is empty by mistake, fill it in. Otherwise: {restate.lower()}, with --book member."
        )
        return [Problem(cause, remedy, value=window.reason)]
    remedy = (
        f"{restate}. Or leave the row out, and book its effect on an open day in adjustments or position_transfers."
    )
    rows = [replace(row, cause=cause, remedy=remedy) for change in changes for row in change.in_closed_days]
    return rows or [Problem(cause, f"{restate}.", value=window.reason)]
