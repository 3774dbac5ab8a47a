"""Each market's trading days, by the calendars that the project ships."""

import csv
from collections.abc import Callable
from datetime import date, timedelta
from itertools import count, islice

from clearing.base.project.files import PROJECT_DIR

REFERENCE_SEEDS = PROJECT_DIR / "seeds/reference"


def eve_and_days(market: str, start: date, day_count: int) -> list[date]:
    """The last trading day before `start`, and then so many from it on."""
    is_trading = _trading_test(market)
    eve = next(filter(is_trading, (start - timedelta(days=n) for n in count(1))))
    return [eve, *islice(filter(is_trading, (start + timedelta(days=n) for n in count())), day_count)]


def _trading_test(market: str) -> Callable[[date], bool]:
    if market == "fx":
        holidays = [row for row in _seed("fx/fx_fixed_holidays.csv") if row["closes_market"] == "true"]
        closed = {(int(row["holiday_month"]), int(row["holiday_day"])) for row in holidays}
        return lambda day: day.weekday() < 5 and (day.month, day.day) not in closed
    calendar = "kase/kase_calendar_shipped.csv" if market == "kase" else "derivatives/calendar_shipped.csv"
    status = {date.fromisoformat(row["date"]): row["status"] for row in _seed(calendar)}
    return lambda day: status[day] == "trading" if day in status else day.weekday() < 5


def _seed(name: str) -> list[dict[str, str]]:
    with (REFERENCE_SEEDS / name).open(encoding="utf-8") as lines:
        return list(csv.DictReader(lines))
