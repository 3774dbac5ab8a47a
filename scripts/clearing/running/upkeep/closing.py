"""`close`: locks cleared days against corrections and upgrades."""

from datetime import date
from pathlib import Path

from clearing.base.problems import Problem, RefusedError
from clearing.landing.window import leader, markets_of
from clearing.running.upkeep.recording import upkeep
from clearing.warehouse.catalog import relinked_catalog
from clearing.warehouse.state import State


def close(warehouse_dir: Path, through: date, *, reopen: bool = False, reason: str | None = None) -> dict[str, date]:
    """Returns each market's last closed day. Only with `reopen` may that be earlier than it was."""
    with upkeep(warehouse_dir, "close", reason) as work:
        state = work.state
        _refuse_days_not_cleared(state, through)
        cleared = {
            market: [day for day in state.cleared_days.get(leader(market), []) if day <= through]
            for market in markets_of(state)
        }
        closed = {market: days[-1] for market, days in cleared.items() if days}
        if not reopen and any(day > through for day in state.closed.values()):
            cause = f"the books are already closed through {max(state.closed.values())}"
            raise RefusedError([Problem(cause, "Add --reopen to open the later days again.", value=str(through))])
        if closed != state.closed:
            state.closed = closed
            work.record(f"Closed through {through}.")
            work.commit(relinked_catalog(work.folder, state))
        return closed


def _refuse_days_not_cleared(state: State, through: date) -> None:
    """A month may end on days that do not trade, so any date before the next trading day will do."""
    last_day = state.published_through
    next_days = [
        steps[0].due_at.date() for market, steps in state.steps_left.items() if state.last_day(market) == last_day
    ]
    if last_day is None or (through > last_day and through >= max(next_days, default=through)):
        remedy = f"Name {last_day} or an earlier day." if last_day else "Run `clearing refresh` first."
        raise RefusedError([Problem("only cleared days can be closed", remedy, value=str(through))])
