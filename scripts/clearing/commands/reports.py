"""`clearing reports` and `clearing statement`."""

from pathlib import Path
from typing import Annotated

import typer

from clearing.commands.options import DEFAULT_WAREHOUSE, Day, Warehouse
from clearing.terminal import say


def reports(
    day: Day,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write into.")],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
) -> None:
    """Write a day's report packages."""
    from clearing.exports import write_reports

    say(*map(str, write_reports(warehouse, day, out)))
