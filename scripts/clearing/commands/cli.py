"""The `clearing` command. Each subcommand is a module of `clearing.commands` that imports heavy things lazily."""

import io
import logging
import sys

import typer

from clearing.base.failures import FailedError
from clearing.base.messages.terminal import problem_lines, warn
from clearing.base.postgres.lookalikes import STRAY, has_stray_address
from clearing.base.problems import RefusedError
from clearing.commands import (
    alarms,
    dashboard,
    explain,
    generate,
    init,
    publish,
    query,
    reconcile,
    refresh,
    reports,
    status,
    upkeep,
    what_if,
)

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)


@app.callback()
def clearing() -> None:
    """Exchange clearing, exact to the kopeck.

    Exit status: 0 done, 1 failure, 2 input refused, 3 reconciliation breaks, 4 another refresh is running,
    5 an alarm stands that --fail-on names, 6 published but the PostgreSQL mirror is behind.
    """


# One line per command, in the order of `--help`: app.command()(module.function)
app.command()(init.init)
app.command()(refresh.demo)
app.command()(refresh.refresh)
app.command()(refresh.check)
app.command()(status.status)
app.command()(alarms.alarms)
app.command()(upkeep.undo)
app.command()(upkeep.close)
app.command()(upkeep.verify)
app.command()(publish.publish)
app.command()(reports.reports)
app.command()(reports.statement)
app.command()(reconcile.reconcile)
app.command()(query.query)
app.command()(explain.explain)
app.command()(what_if.what_if)
app.command()(dashboard.dashboard)
app.command()(generate.generate)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A scheduler's locale may have no Cyrillic letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # dbt copies sys.argv into its artifacts, and an address there may hold a password.
    arguments, sys.argv = sys.argv[1:], sys.argv[:1]
    if has_stray_address(arguments):
        warn(STRAY)
        sys.exit(2)
    # On a full disk, each line of dbt's log would print a traceback.
    logging.raiseExceptions = False
    try:
        app(arguments)
    except RefusedError as refusal:
        warn("The input is refused; nothing was changed.", *problem_lines(refusal.problems))
        sys.exit(2)
    except FailedError as failure:
        warn(*str(failure).split("\n"))
        sys.exit(failure.exit_status)
    except Exception as error:
        # Imported here, so that `--help` need not wait for it.
        import duckdb

        if not isinstance(error, duckdb.Error):
            raise
        reason = str(error).partition("\n")[0]
        warn(reason)
        if "/store/" in reason:
            warn("That stored file cannot be read: `clearing verify` says what to do.")
        sys.exit(1)
