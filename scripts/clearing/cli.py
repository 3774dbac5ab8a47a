"""The `clearing` command. Each subcommand is a module of `clearing.commands` that imports heavy things lazily."""

import gc
import io
import sys

import typer

from clearing.commands import dashboard, explain, generate, init, query, reconcile, refresh, reports, status
from clearing.failures import FailedError
from clearing.problems import RefusedError
from clearing.terminal import problem_lines, warn

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)


@app.callback()
def clearing() -> None:
    """Exchange clearing, exact to the kopeck.

    Exit status: 0 done, 1 failure, 2 input refused, 3 reconciliation breaks, 4 another refresh is running.
    """


# One line per command, in the order of `--help`: app.command()(module.function)
app.command()(init.init)
app.command()(refresh.demo)
app.command()(refresh.refresh)
app.command()(refresh.check)
app.command()(status.status)
app.command()(reports.reports)
app.command()(reports.statement)
app.command()(reconcile.reconcile)
app.command()(query.query)
app.command()(explain.explain)
app.command()(dashboard.dashboard)
app.command()(generate.generate)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A scheduler's locale may have no Cyrillic letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app()
    except RefusedError as refusal:
        warn("The input is refused; nothing was changed.", *problem_lines(refusal.problems))
        sys.exit(2)
    except FailedError as failure:
        warn(*str(failure).split("\n"))
        sys.exit(failure.exit_status)
    finally:
        # Spares the search for garbage at exit, which is slow after dbt.
        gc.freeze()
