"""A derivatives account on a day that is still open: its free money at the latest moment."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.looking.explain.lines import Line
from clearing.warehouse.queries import rows

LATEST = """
    from marts.account_limits where trading_day = ? and account = ? and not is_cleared order by moment desc limit 1
"""


def explain(db: DuckDBPyConnection, day: date, account: str) -> list[Line]:
    if not (found := rows(db, LATEST, day, account)):
        return []
    (now,) = found
    funds = [
        Line("cash", now.money_amount - now.registers - now.collateral),
        Line("registers, accrued and not yet paid", now.registers),
        Line("collateral", now.collateral),
    ]
    parts = [
        Line("money_amount", now.money_amount, funds),
        Line("vm_reserve, the result of today's expiries", now.vm_reserve),
        Line("net_option_value, at the latest prices", now.net_option_value),
        Line("unbooked_premium, on today's trades", now.unbooked_premium),
        Line("initial_margin, on what is held now", -now.initial_margin),
    ]
    limit = "max_withdrawal = min(money_free, cash and any registers that the session will pay in), and not below zero"
    return [
        Line(f"Account {account} at {now.moment}, before the day is cleared, in roubles"),
        Line("money_free", now.money_free, parts),
        Line(limit, now.max_withdrawal),
    ]
