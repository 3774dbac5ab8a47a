"""`clearing explain`."""

from typing import Annotated

import typer

from clearing.commands.options import DEFAULT_WAREHOUSE, Day, Warehouse
from clearing.failures import FailedError
from clearing.terminal import say


def explain(
    day: Day,
    account: Annotated[str, typer.Option(metavar="CODE", help="The account.")],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    depth: Annotated[int | None, typer.Option(min=0, help="Show only this many levels below the totals.")] = None,
) -> None:
    """Show how an account's figures arose, down to each trade, price and rounding."""
    from clearing.explain import explain as explanation
    from clearing.explain.lines import rendered, walk
    from clearing.warehouse import open_marts

    with open_marts(warehouse) as db:
        lines = explanation(db, day, account)
    say(*rendered(lines, depth))
    if any(line.gap for _, line in walk(lines)):
        raise FailedError("The lines above do not add up to the marts' figures.")
