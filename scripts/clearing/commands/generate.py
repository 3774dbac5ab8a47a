"""`clearing generate`"""

from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from clearing.base.messages.terminal import counted, say
from clearing.commands.options import iso_day


class MarketChoice(StrEnum):
    derivatives = "derivatives"
    ofz = "ofz"
    kase = "kase"
    fx = "fx"
    all = "all"


def generate(
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new or empty folder for the files.")],
    market: Annotated[
        list[MarketChoice] | None, typer.Option(help="A market to write; repeat it for more. Default: derivatives.")
    ] = None,
    trades: Annotated[
        int,
        typer.Option(
            min=1, max=999_999_999, help="Trades a day in each market. Those of OFZ follow from its accounts."
        ),
    ] = 100_000,
    accounts: Annotated[int, typer.Option(min=2, max=50_000_000, help="Client accounts in each market.")] = 5_000,
    contracts: Annotated[
        int, typer.Option(min=1, max=100_000, help="Futures and perpetuals, or KASE's securities.")
    ] = 50,
    options: Annotated[
        int, typer.Option(min=0, max=100_000, help="Option series. With any, a tenth of the trades are in them.")
    ] = 0,
    portfolio_margin: Annotated[
        bool, typer.Option("--portfolio-margin", help="Put every asset on portfolio margin.")
    ] = False,
    carried_positions: Annotated[
        bool, typer.Option("--carried-positions", help="Open with the positions that a day's trading leaves.")
    ] = False,
    expiry: Annotated[
        bool, typer.Option("--expiry", help="The nearest futures, and the options on them, expire on the last day.")
    ] = False,
    days: Annotated[
        int | None, typer.Option(min=1, max=5_000, help="Trading days. Default: 1, or with OFZ the 3 of a delivery.")
    ] = None,
    start: Annotated[date | None, typer.Option(parser=iso_day, metavar="DAY", help="First day [2026-04-01].")] = None,
    seed: Annotated[int, typer.Option(help="The same seed gives the same files.")] = 1,
) -> None:
    """Write a synthetic book of any size, for trials and benchmarks."""
    from clearing.tools.synthetic import DEFAULT_START, DELIVERY_DAYS, MARKETS, REGIME_START, BookSize, write_book

    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise typer.BadParameter(f"{out} is in use; name a new or empty folder.", param_hint="--out")
    if start and start < REGIME_START:
        raise typer.BadParameter(f"the Unified Trading Session starts on {REGIME_START}.", param_hint="--start")
    chosen = market or [MarketChoice.derivatives]
    markets = [name for name in MARKETS if name in chosen or MarketChoice.all in chosen]
    if "derivatives" not in markets and (options or portfolio_margin or carried_positions or expiry):
        raise typer.BadParameter(
            "--options, --portfolio-margin, --carried-positions and --expiry need derivatives among the markets.",
            param_hint="--market",
        )
    days = days or (DELIVERY_DAYS if "ofz" in markets else 1)
    size = BookSize(trades, accounts, contracts, days, options, portfolio_margin, carried_positions, expiry)
    trading_days = write_book(out, size, start or DEFAULT_START, seed, markets)
    trading = f"{counted(trades * days, 'trade')} of {counted(accounts, 'account')}"
    contents = {
        "derivatives": f"{trading} in {counted(contracts + options, 'contract')}",
        "ofz": f"an OFZ delivery among {counted(accounts, 'account')}",
        "kase": f"{trading} on KASE",
        "fx": f"{trading} in FX",
    }
    say(
        f"Wrote {'; '.join(contents[name] for name in markets)},"
        f" from {trading_days[0]} to {trading_days[-1]}, to {out}.",
        "Clear them with `clearing refresh --input` and that folder.",
    )
