"""`clearing status`."""

from dataclasses import asdict

from clearing.base.messages.terminal import counted, failure_as_json, say, say_json, table_lines
from clearing.commands.options import DEFAULT_WAREHOUSE, Json, Warehouse

RUNS_SHOWN = 10


def status(warehouse: Warehouse = DEFAULT_WAREHOUSE, as_json: Json = False) -> None:
    """Show what is published and how the latest runs ended."""
    from clearing.running.summary import BOOKS
    from clearing.warehouse import published_catalog
    from clearing.warehouse.folder import Folder
    from clearing.warehouse.progress import market_progress
    from clearing.warehouse.runs import RunLog

    folder = Folder(warehouse)
    with failure_as_json(as_json):
        if not folder.private.is_dir():
            published_catalog(warehouse)
        is_running = folder.is_busy()
        state = folder.load_state()
    runs = RunLog(folder).history(state, is_running)[-RUNS_SHOWN:]
    if as_json:
        say_json(
            {
                "warehouse": folder.catalog,
                "published_through": state.published_through,
                "markets": {market: days[-1] for market, days in state.cleared_days.items()},
                "progress": list(map(asdict, market_progress(state))),
                "closed_through": state.closed,
                "book": state.book,
                "project": state.project,
                "is_running": is_running,
                "runs": list(map(asdict, runs)),
            }
        )
        return

    say(f"Cleared through {state.published_through}." if state.published_through else "No day is cleared yet.")
    for market, days in state.cleared_days.items():
        book = f", {BOOKS[state.book]}" if state.book and market == "derivatives" else ""
        closed = f"; closed through {state.closed[market]}" if market in state.closed else ""
        say(f"  {market}: {counted(len(days), 'trading day')}, {days[0]} to {days[-1]}{book}{closed}")
    if state.project:
        say(f"The rules are those of {state.project}.")
    say("", *map(str, market_progress(state)))
    header = ("Run", "Started (UTC)", "Command", "Outcome", "New files", "Days", "Through", "Seconds")
    rows = [
        (
            run.run_id,
            f"{run.started_at:%Y-%m-%d %H:%M:%S}",
            run.command,
            f"undone in run {run.undone_in_run}" if run.undone_in_run else run.outcome,
            len(run.files),
            run.days_cleared,
            run.last_day,
            run.finished_at and int((run.finished_at - run.started_at).total_seconds()),
        )
        for run in runs
    ]
    say("", *table_lines(header, rows))
    if runs and runs[-1].message:
        say("", f"Run {runs[-1].run_id}:", *(f"  {line}" for line in runs[-1].message.split("\n")))
