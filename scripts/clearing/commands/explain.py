"""`clearing explain`."""

import sys
from typing import Annotated

import typer

from clearing.base.failures import FailedError
from clearing.base.messages.terminal import printable
from clearing.commands.options import DEFAULT_WAREHOUSE, Day, Warehouse


def explain(
    day: Day,
    account: Annotated[str, typer.Option(metavar="CODE", help="An account, a firm or a settlement code.")],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    depth: Annotated[int | None, typer.Option(min=0, help="Show only this many levels below the totals.")] = None,
) -> None:
    """Show how an account's figures arose, down to each trade, price and rounding."""
    import duckdb

    from clearing.looking.explain import explain as explanation
    from clearing.looking.explain.lines import rendered, walk
    from clearing.warehouse import open_marts

    with open_marts(warehouse) as db:
        try:
            lines = explanation(db, day, account)
        except duckdb.CatalogException as error:
            raise FailedError(f"Older models built this warehouse; run `clearing refresh`. {error}") from error
    # A market maker's day has 100,000 lines and more, too many to flush one by one.
    sys.stdout.writelines(f"{line if line.isprintable() else printable(line)}\n" for line in rendered(lines, depth))
    if any(line.gap for _, line in walk(lines)):
        raise FailedError("The lines above do not add up to the marts' figures.")
