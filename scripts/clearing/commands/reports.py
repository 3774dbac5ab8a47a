"""`clearing reports` and `clearing statement`."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from clearing.commands.options import DEFAULT_WAREHOUSE, Day, Warehouse, iso_day
from clearing.messages.terminal import progress_if_slow, say


def firm_code(text: str) -> str:
    if not text.strip():
        raise typer.BadParameter("name a clearing firm, XX, a brokerage firm, XXYY, or an FX member.")
    return text.strip()


def reports(
    day: Day,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write into.")],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    firm: Annotated[
        str | None,
        typer.Option("--firm", parser=firm_code, metavar="CODE", help="Only this firm's packages, named after it."),
    ] = None,
) -> None:
    """Write a day's report packages."""
    from clearing.exports import write_reports

    say(*map(str, write_reports(warehouse, day, out, firm, progress_if_slow())))


def statement(
    account: Annotated[str, typer.Option("--account", metavar="CODE", help="A derivatives account.")],
    out: Annotated[Path, typer.Option("--out", metavar="FILE", help="The xlsx file, or a folder for it.")],
    first: Annotated[
        date | None, typer.Option("--from", parser=iso_day, metavar="DAY", help="Default: the first cleared day.")
    ] = None,
    last: Annotated[
        date | None, typer.Option("--to", parser=iso_day, metavar="DAY", help="Default: the last cleared day.")
    ] = None,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
) -> None:
    """Write an account's statement for a period, as a workbook."""
    from clearing.exports.statement import write_statement

    say(str(write_statement(warehouse, account, first, last, out)))
