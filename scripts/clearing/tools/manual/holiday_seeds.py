"""The FX market's shipped holidays, from the `holidays` package. `make holidays` writes them again."""

from collections.abc import Iterable, Iterator
from datetime import date

import holidays

from clearing.base.project.files import PROJECT_DIR

SEEDS_DIR = PROJECT_DIR / "seeds/reference/fx"
COUNTRIES = {"BYR": "BY", "CNY": "CN", "KZT": "KZ", "RUB": "RU", "UAH": "UA"}
# Dollars and euros settle when their central banks' payment systems are open.
PAYMENT_SYSTEMS = {"EUR": "XECB", "USD": "XFED"}
ASSETS = sorted(COUNTRIES | PAYMENT_SYSTEMS)
MOVING_FROM = 2025
YEARS_AHEAD = 2
# From the year of the shipped timetable. A date is fixed if it is a holiday in each of the last ten years.
YEARS = range(2014, 2037)
# Not a holiday by law, but a day off has been moved to it, or the exchange has closed, since 2020.
NEW_YEARS_EVE = ("RUB", 12, 31, 2020)
# The rouble's holidays on which the exchange is taken to close. It trades on the others.
MARKET_CLOSES = {(1, 1), (1, 2), (1, 7), (2, 23), (3, 8), (5, 1), (5, 9), (6, 12), (11, 4), (12, 31)}


def seeds(last_year: int) -> dict[str, str]:
    """The text of each seed, by its file name."""
    fixed = sorted([NEW_YEARS_EVE, *(row for asset in ASSETS for row in _fixed_dates(asset))])
    years = range(MOVING_FROM, last_year + 1)
    known = {(asset, date(year, month, day)) for asset, month, day, since in fixed for year in years if year >= since}
    return {
        "fx_fixed_holidays.csv": _csv(
            "asset,holiday_month,holiday_day,first_year,closes_market",
            ((*row, str(row[0] == "RUB" and row[1:3] in MARKET_CLOSES).lower()) for row in fixed),
        ),
        "fx_moving_holidays.csv": _csv(
            "asset,date,status", (row for asset in ASSETS for row in _departures(asset, years) if row[:2] not in known)
        ),
    }


def _calendar(asset: str, years: Iterable[int], *, observed: bool) -> holidays.HolidayBase:
    if asset in COUNTRIES:
        return holidays.country_holidays(COUNTRIES[asset], years=years, observed=observed)
    return holidays.financial_holidays(PAYMENT_SYSTEMS[asset], years=years, observed=observed)


def _fixed_dates(asset: str) -> Iterator[tuple[str, int, int, int]]:
    """Asset, month, day, and the first year of the unbroken run of that holiday."""
    calendar = _calendar(asset, YEARS, observed=False)
    for day in _calendar(asset, YEARS[-1:], observed=False):
        since = max((year + 1 for year in YEARS if day.replace(year=year) not in calendar), default=YEARS[0])
        if since <= YEARS[-10]:
            yield asset, day.month, day.day, since


def _departures(asset: str, years: range) -> list[tuple[str, date, str]]:
    """Weekdays off, and weekends that work."""
    calendar = _calendar(asset, years, observed=True)
    days_off = [(asset, day, "holiday") for day in calendar if day.weekday() not in calendar.weekend]
    return sorted(days_off + [(asset, day, "working") for day in calendar.weekend_workdays if day.year in years])


def _csv(header: str, rows: Iterable[Iterable[object]]) -> str:
    return "\n".join([header, *(",".join(map(str, row)) for row in rows), ""])


if __name__ == "__main__":
    for name, text in seeds(date.today().year + YEARS_AHEAD).items():
        (SEEDS_DIR / name).write_text(text, encoding="utf-8")
