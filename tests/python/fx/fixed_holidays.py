"""Makes `seeds/reference/fx/fx_fixed_holidays.csv` from the `holidays` package. Run this file to rewrite the seed."""

from functools import partial
from pathlib import Path

import holidays

SEED = Path(__file__).resolve().parents[3] / "seeds/reference/fx/fx_fixed_holidays.csv"
CALENDARS = {
    "BYR": partial(holidays.country_holidays, "BY"),
    "CNY": partial(holidays.country_holidays, "CN"),
    "EUR": partial(holidays.financial_holidays, "XECB"),
    "KZT": partial(holidays.country_holidays, "KZ"),
    "RUB": partial(holidays.country_holidays, "RU"),
    "USD": partial(holidays.country_holidays, "US"),
}
# From the year of the shipped timetable. A date is fixed if it is a holiday in each of the last ten years.
YEARS = range(2014, 2037)
FIXED_FROM = YEARS[-10]
# Not a holiday by law, but a day off has been moved to it, or the exchange has closed, since 2020.
NEW_YEARS_EVE = ("RUB", 12, 31, 2020)
# The rouble's holidays on which the exchange is taken to close. It trades on the others.
MARKET_CLOSES = {(1, 1), (1, 2), (1, 7), (2, 23), (3, 8), (5, 1), (5, 9), (6, 12), (11, 4), (12, 31)}


def fixed_dates(asset):
    """Asset, month, day, and the first year of the unbroken run of that holiday."""
    dates = {year: {(day.month, day.day) for day in CALENDARS[asset](years=year, observed=False)} for year in YEARS}
    for date in dates[YEARS[-1]]:
        since = max((year + 1 for year in YEARS if date not in dates[year]), default=YEARS[0])
        if since <= FIXED_FROM:
            yield (asset, *date, since)


def seed_text():
    lines = ["asset,holiday_month,holiday_day,first_year,closes_market"]
    for asset, month, day, since in sorted([NEW_YEARS_EVE, *(row for each in CALENDARS for row in fixed_dates(each))]):
        closes_market = asset == "RUB" and (month, day) in MARKET_CLOSES
        lines.append(f"{asset},{month},{day},{since},{str(closes_market).lower()}")
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    SEED.write_text(seed_text(), encoding="utf-8")
