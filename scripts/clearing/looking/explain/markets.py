"""Finds the markets that know an account, and gathers their explanations."""

from collections.abc import Callable
from datetime import date

from duckdb import DuckDBPyConnection

from clearing.base.failures import FailedError
from clearing.looking.explain import derivatives, fx, kase
from clearing.looking.explain.lines import Line
from clearing.warehouse.markets import published_markets
from clearing.warehouse.queries import cleared_markets, rows

# Each gives no lines for an account that it does not know.
MARKETS: dict[str, Callable[[DuckDBPyConnection, date, str], list[Line]]] = {
    "derivatives": derivatives.explain,
    "kase": kase.explain,
    "fx": fx.explain,
}
# These also explain a day that is still open.
WITHIN_THE_DAY = {"derivatives", "kase"}


def explain(db: DuckDBPyConnection, day: date, account: str) -> list[Line]:
    asked = published_markets(db) & WITHIN_THE_DAY
    asked |= {row.market for row in rows(db, "select market from marts.cleared_days where trading_day = ?", day)}
    for code in dict.fromkeys((account, account.strip().upper())):
        if lines := [line for name, of in MARKETS.items() if name in asked for line in of(db, day, code)]:
            return lines
    # This fails first if the fault is the day's.
    cleared_markets(db, day)
    raise FailedError(f"Account {account} has no balance on {day}. Codes keep their leading zeros.")
