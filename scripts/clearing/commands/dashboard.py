"""`clearing dashboard`."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from clearing.base.messages.terminal import say
from clearing.commands.options import DEFAULT_WAREHOUSE, Language, Warehouse, iso_day


def dashboard(
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    day: Annotated[
        date | None, typer.Option(parser=iso_day, metavar="DAY", help="A cleared day; by default the last.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The page, or a folder for it; by default the warehouse.")
    ] = None,
    language: Annotated[
        Language, typer.Option(help="The page opens in it, and has a button for the other.")
    ] = Language.en,
) -> None:
    """Write the morning's dashboard as one HTML page that works offline."""
    from clearing.looking.dashboard import write_dashboard

    say(f"Dashboard: {write_dashboard(warehouse, day, out, language.value)}")
