"""Options that several commands share."""

import re
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

DEFAULT_WAREHOUSE = Path("warehouse")


class Language(StrEnum):
    en = "en"
    ru = "ru"


def iso_day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a date; write it as YYYY-MM-DD.") from None


def size(text: str) -> str:
    if not re.fullmatch(r"\d+(\.\d+)? ?[MGT]i?B", text, re.IGNORECASE):
        raise typer.BadParameter(f"{text!r} is not a size such as 800MB or 6GiB.")
    return text


Warehouse = Annotated[Path, typer.Option("--warehouse", metavar="DIR", help="The warehouse's folder.")]
SettingsFile = Annotated[
    Path | None,
    typer.Option("--settings", metavar="FILE", help="Standing choices. Default: clearing.yml in the input folder."),
]
Day = Annotated[date, typer.Option("--day", parser=iso_day, metavar="DAY", help="A trading day, as YYYY-MM-DD.")]
MemoryLimit = Annotated[
    str | None,
    typer.Option(
        parser=size, metavar="SIZE", help="DuckDB spills to disk beyond this. The default suits 4 GiB or less."
    ),
]
Reopen = Annotated[bool, typer.Option("--reopen", help="Let this run change closed days. They stay closed after it.")]
Reason = Annotated[str | None, typer.Option(metavar="TEXT", help="Why. `marts.runs` keeps it, with your user name.")]
Json = Annotated[bool, typer.Option("--json", help="Print the result as one JSON object.")]
