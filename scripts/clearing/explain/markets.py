"""Finds the markets that know an account, and gathers their explanations."""

from collections.abc import Callable
from datetime import date

from duckdb import DuckDBPyConnection

from clearing.explain import derivatives, fx, kase
from clearing.explain.lines import Line
from clearing.failures import FailedError
from clearing.warehouse.queries import cleared_markets

# Each gives no lines for an account that it does not know.
MARKETS: dict[str, Callable[[DuckDBPyConnection, date, str], list[Line]]] = {
    "derivatives": derivatives.explain,
    "kase": kase.explain,
    "fx": fx.explain,
}


def explain(db: DuckDBPyConnection, day: date, account: str) -> list[Line]:
    cleared = cleared_markets(db, day)
    for code in dict.fromkeys((account, account.strip().upper())):
        if lines := [line for name, of in MARKETS.items() if name in cleared for line in of(db, day, code)]:
            return lines
    raise FailedError(f"Account {account} has no balance on {day}. Codes keep their leading zeros.")
