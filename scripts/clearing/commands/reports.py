"""`clearing reports` and `clearing statement`."""

import calendar
from datetime import date, datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from clearing.base.messages.terminal import counted, progress_if_slow, say
from clearing.commands.options import DEFAULT_WAREHOUSE, Day, Language, Warehouse, iso_day

PATHS_SHOWN = 20


class FileFormat(StrEnum):
    xlsx = "xlsx"
    html = "html"


def iso_month(text: str) -> date:
    try:
        return datetime.strptime(text, "%Y-%m").date()
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a month; write it as YYYY-MM.") from None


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
    from clearing.publishing.exports import write_reports

    say(*map(str, write_reports(warehouse, day, out, firm, progress_if_slow())))


def statement(
    out: Annotated[Path, typer.Option("--out", metavar="PATH", help="A folder, or the file of a single statement.")],
    account: Annotated[str | None, typer.Option("--account", metavar="CODE", help="A derivatives account.")] = None,
    client: Annotated[str | None, typer.Option("--client", metavar="CODE", help="Each account of a client.")] = None,
    firm: Annotated[str | None, typer.Option("--firm", metavar="CODE", help="Each account of a firm.")] = None,
    everyone: Annotated[bool, typer.Option("--all", help="Every account.")] = False,
    month: Annotated[
        date | None, typer.Option("--month", parser=iso_month, metavar="MONTH", help="A month, as YYYY-MM.")
    ] = None,
    first: Annotated[
        date | None, typer.Option("--from", parser=iso_day, metavar="DAY", help="Default: the first cleared day.")
    ] = None,
    last: Annotated[
        date | None, typer.Option("--to", parser=iso_day, metavar="DAY", help="Default: the last cleared day.")
    ] = None,
    language: Annotated[Language, typer.Option("--language")] = Language.en,
    file_format: Annotated[
        FileFormat | None, typer.Option("--format", help="Default: as --out ends, or else xlsx.")
    ] = None,
    broker: Annotated[
        str | None, typer.Option("--broker", metavar="NAME", help="Default: `broker` in the file of --settings.")
    ] = None,
    settings: Annotated[Path | None, typer.Option("--settings", metavar="FILE", help="Your clearing.yml.")] = None,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
) -> None:
    """Write statements for a period, one file for each account."""
    from clearing.base.settings import load_settings
    from clearing.publishing.statements import Choice, write_statements

    if everyone == any((account, client, firm)):
        raise typer.BadParameter("say whose statements to write: --account, --client or --firm, or else --all.")
    if month and (first or last):
        raise typer.BadParameter("give --month, or --from and --to, not both.")
    if month:
        first, last = month, month.replace(day=calendar.monthrange(month.year, month.month)[1])
    broker = broker or load_settings(None, settings).section("broker", str)
    paths = write_statements(warehouse, Choice(account, client, firm, first, last), out, file_format, language, broker)
    say(*map(str, paths) if len(paths) <= PATHS_SHOWN else [f"Wrote {counted(len(paths), 'statement')} in {out}."])
