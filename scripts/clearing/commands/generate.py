"""`clearing generate`"""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from clearing.commands.options import iso_day
from clearing.messages.terminal import counted, say


def generate(
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new or empty folder for the files.")],
    trades: Annotated[int, typer.Option(min=1, max=999_999_999, help="Trades a day.")] = 100_000,
    accounts: Annotated[int, typer.Option(min=2, max=50_000_000, help="Client accounts.")] = 5_000,
    contracts: Annotated[int, typer.Option(min=1, max=100_000, help="Futures and perpetuals.")] = 50,
    options: Annotated[
        int, typer.Option(min=0, max=100_000, help="Option series. With any, a tenth of the trades are in them.")
    ] = 0,
    portfolio_margin: Annotated[
        bool, typer.Option("--portfolio-margin", help="Put every asset on portfolio margin.")
    ] = False,
    days: Annotated[int, typer.Option(min=1, max=5_000, help="Trading days.")] = 1,
    start: Annotated[date | None, typer.Option(parser=iso_day, metavar="DAY", help="First day [2026-04-01].")] = None,
    seed: Annotated[int, typer.Option(help="The same seed gives the same files.")] = 1,
) -> None:
    """Write a synthetic whole-market derivatives book, for trials and benchmarks."""
    from clearing.synthetic import DEFAULT_START, REGIME_START, BookSize, write_book

    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise typer.BadParameter(f"{out} is in use; name a new or empty folder.", param_hint="--out")
    if start and start < REGIME_START:
        raise typer.BadParameter(f"the Unified Trading Session starts on {REGIME_START}.", param_hint="--start")
    size = BookSize(trades, accounts, contracts, days, options, portfolio_margin)
    trading_days = write_book(out, size, start or DEFAULT_START, seed)
    say(
        f"Wrote {counted(trades * days, 'trade')} of {counted(accounts, 'account')}"
        f" in {counted(contracts + options, 'contract')}, from {trading_days[0]} to {trading_days[-1]}, to {out}.",
        "Clear them with `clearing refresh --input` and that folder.",
    )
