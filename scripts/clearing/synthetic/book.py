"""Writes a synthetic book. market.sql describes it, and DuckDB writes the files."""

import csv
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count, islice
from pathlib import Path

import duckdb

from clearing.database.sql import literal
from clearing.project.files import PROJECT_DIR

REGIME_START = date(2026, 3, 23)
DEFAULT_START = date(2026, 4, 1)
WRITTEN_ONCE = ("contracts", "contract_rates", "opening_balances")
WRITTEN_DAILY = ("trades", "quotes", "published_prices", "indicative_rates")
LISTING = "struct_pack(contract, ticks, tick_size)"


@dataclass(frozen=True)
class BookSize:
    trades_a_day: int
    accounts: int
    contracts: int
    days: int = 1
    # With any, a tenth of the trades are in options.
    option_series: int = 0
    portfolio_margin: bool = False


def write_book(folder: Path, size: BookSize, start: date = DEFAULT_START, seed: int = 1) -> list[date]:
    """Writes `<input>.csv` and `<input>_<day>.csv` files, and returns the trading days."""
    status = _calendar()

    def is_trading(day: date) -> bool:
        return status[day] == "trading" if day in status else day.weekday() < 5

    days = list(islice(filter(is_trading, (start + timedelta(days=n) for n in count())), size.days))
    eve = next(filter(is_trading, (days[0] - timedelta(days=n) for n in count(1))))
    settings = {
        "seed": seed % 2**31,
        "trade_count": size.trades_a_day,
        "account_count": size.accounts,
        "contract_count": size.contracts,
        "option_count": size.option_series,
        "has_portfolio_margin": size.portfolio_margin,
    }
    daily = WRITTEN_DAILY + (("volatilities",) if size.option_series else ())
    folder.mkdir(parents=True, exist_ok=True)
    with duckdb.connect(config={"autoinstall_known_extensions": False, "temp_directory": ""}) as db:
        db.execute("set enable_progress_bar = false")
        for name, value in settings.items():
            db.execute(f"create macro {name}() as {value:d}::bigint")
        db.execute(
            "create table days as select unnest(?) as trading_day, unnest(?) as day_number",
            [[eve, *days], list(range(size.days + 1))],
        )
        db.execute(Path(__file__).with_name("market.sql").read_text(encoding="utf-8"))

        def write(rows: str, name: str) -> None:
            db.execute(f"copy (from {rows}) to {literal(folder.resolve() / f'{name}.csv')} (header)")

        for name in WRITTEN_ONCE + (("risk_parameters",) if size.portfolio_margin else ()):
            write(name, name)
        for number, day in enumerate([eve, *days]):
            for name in ("closes", "option_closes"):
                listed = f"select list({LISTING} order by number) from {name} where day_number = {number}"
                db.execute(f"set variable {name} = ({listed})")
            # The eve has only the prices and rates that the first day's fees, funding and limits need.
            for name in daily if number else daily[2:]:
                write(f"{name}({number}, date '{day}')", f"{name}_{day}")
    return days


def _calendar() -> dict[date, str]:
    with (PROJECT_DIR / "seeds/reference/derivatives/calendar_shipped.csv").open(encoding="utf-8") as lines:
        return {date.fromisoformat(row["date"]): row["status"] for row in csv.DictReader(lines)}
