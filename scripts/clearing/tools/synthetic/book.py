"""Writes a synthetic book. A SQL file describes each market, and DuckDB writes the files."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb

from clearing.base.database.sql import literal
from clearing.tools.synthetic.calendars import REFERENCE_SEEDS, eve_and_days

REGIME_START = date(2026, 3, 23)
DEFAULT_START = date(2026, 4, 1)
# The day on which the basket future expires, and the two on which it is delivered.
DELIVERY_DAYS = 3


@dataclass(frozen=True)
class BookSize:
    trades_a_day: int
    accounts: int
    contracts: int
    days: int = 1
    # With any, a tenth of the trades are in options.
    option_series: int = 0
    portfolio_margin: bool = False
    carried_positions: bool = False
    # On the last day, of each asset's nearest future and the options on it.
    expiry: bool = False


@dataclass(frozen=True)
class Files:
    """What a market's SQL defines: views to write once, and macros of a day's number and date. The eve is day 0."""

    once: tuple[str, ...]
    daily: tuple[str, ...]
    on_the_eve: tuple[str, ...] = ()
    # Tables that the macros read from a variable of the same name, as a list of the day's rows.
    listed_daily: tuple[str, ...] = ()


MARKETS = {
    "derivatives": Files(
        once=("contracts", "contract_rates", "contract_rates_at_expiry", "opening_balances", "risk_parameters"),
        daily=(
            "trades",
            "quotes",
            "published_prices",
            "indicative_rates",
            "volatilities",
            "exercise_orders",
            "dividend_adjustments",
            "contract_rates_renewed",
        ),
        on_the_eve=("published_prices", "indicative_rates", "volatilities", "opening_positions"),
        listed_daily=("closes", "option_closes"),
    ),
    "ofz": Files(
        once=(
            "contracts_ofz",
            "contract_rates_ofz",
            "opening_balances_ofz",
            "opening_positions_ofz",
            "conversion_factors",
            "ofz_bonds",
        ),
        daily=("published_prices_ofz", "ofz_routes", "ofz_notices", "ofz_orders", "ofz_trades"),
        on_the_eve=("published_prices_ofz",),
    ),
    "kase": Files(
        once=("kase_accounts", "kase_opening_balances", "kase_penalty_rates"),
        daily=(
            "kase_prices",
            "kase_orders",
            "kase_trades",
            "kase_execution_reports",
            "kase_movements",
            "kase_withdrawal_instructions",
        ),
        on_the_eve=("kase_prices", "kase_trades"),
    ),
    "fx": Files(
        once=("fx_accounts", "fx_standing_orders", "fx_holidays"),
        daily=("fx_trades", "fx_orders", "fx_settlement_requests", "fx_surcharges"),
    ),
}


def write_book(
    folder: Path,
    size: BookSize,
    start: date = DEFAULT_START,
    seed: int = 1,
    markets: Collection[str] = ("derivatives",),
) -> list[date]:
    """Writes `<input>.csv` and `<input>_<day>.csv` files, and returns the days on which any of the markets trades."""
    settings = {
        "seed": seed % 2**31,
        "trade_count": size.trades_a_day,
        "account_count": size.accounts,
        "contract_count": size.contracts,
        "day_count": size.days,
        "option_count": size.option_series,
        "has_portfolio_margin": size.portfolio_margin,
        "has_carried_positions": size.carried_positions,
        "has_expiry": size.expiry,
        "has_derivatives": "derivatives" in markets,
    }
    folder.mkdir(parents=True, exist_ok=True)
    trading_days: set[date] = set()
    for market in markets:
        days = eve_and_days(market, start, size.days)
        with duckdb.connect(config={"autoinstall_known_extensions": False, "temp_directory": ""}) as db:
            _define(db, market, settings, days)
            _write_market(db, MARKETS[market], days, folder.resolve())
        trading_days.update(days[1:])
    return sorted(trading_days)


def _define(db: duckdb.DuckDBPyConnection, market: str, settings: dict[str, int], days: list[date]) -> None:
    db.execute("set enable_progress_bar = false")
    for name, value in settings.items():
        db.execute(f"create macro {name}() as {value:d}::bigint")
    db.execute(f"create macro seed_file(name) as {literal(REFERENCE_SEEDS)} || '/' || name")
    db.execute(
        "create table days as select unnest(?) as trading_day, unnest(?) as day_number", [days, list(range(len(days)))]
    )
    for script in ("common", market):
        db.execute(Path(__file__).with_name(f"{script}.sql").read_text(encoding="utf-8"))


def _write_market(db: duckdb.DuckDBPyConnection, files: Files, days: list[date], folder: Path) -> None:
    for name in files.once:
        _write_unless_empty(db, name, folder / f"{name}.csv")
    for number, day in enumerate(days):
        for name in files.listed_daily:
            listing = "list(struct_pack(contract, ticks, tick_size) order by number)"
            db.execute(f"set variable {name} = (select {listing} from {name} where day_number = {number})")
        for name in files.daily if number else files.on_the_eve:
            _write_unless_empty(db, f"{name}({number}, date '{day}')", folder / f"{name}_{day}.csv")


def _write_unless_empty(db: duckdb.DuckDBPyConnection, rows: str, path: Path) -> None:
    if db.execute(f"copy (from {rows}) to {literal(path)} (header)").fetchall() == [(0,)]:
        path.unlink()
