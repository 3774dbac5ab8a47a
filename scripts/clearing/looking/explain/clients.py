"""The broker's own book for an account's day: commission, equity, and what it may withdraw."""

from datetime import date
from decimal import Decimal
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from clearing.looking.explain.lines import Line, number
from clearing.warehouse.queries import has_table, rows

OF_THE_DAY = "where trading_day = ? and account = ?"


def commission_lines(db: DuckDBPyConnection, balance: SimpleNamespace) -> list[Line]:
    """None for an account that owes no commission and was charged none."""
    day, account = balance.trading_day, balance.account
    if not has_table(db, "marts", "client_balances"):
        return []
    select = (
        f"from marts.client_balances {OF_THE_DAY} and (commission, commission_collected, commission_due) <> (0, 0, 0)"
    )
    if not (found := rows(db, select, day, account)):
        return []
    (client,) = found
    charges = rows(db, f"from marts.commissions {OF_THE_DAY}", day, account)
    owed = [
        Line("due at the previous close", -_due_before(db, day, account)),
        Line("commission of the day", client.commission, _charged(charges[0], client) if charges else []),
        Line("collected", client.commission_collected),
    ]
    parts = [
        Line("money_amount", balance.money_amount),
        Line("net_option_value", balance.net_option_value),
        Line("commission_due, owed to the broker", -client.commission_due, owed),
    ]
    limit = "may_withdraw = max_withdrawal - commission_due, and not below zero"
    return [Line(f"equity of client {client.client}", client.equity, parts), Line(limit, client.may_withdraw)]


def _due_before(db: DuckDBPyConnection, day: date, account: str) -> Decimal:
    due: Decimal = rows(db, f"select commission_due from marts.account_limits {OF_THE_DAY}", day, account)[
        0
    ].commission_due
    return due


def _charged(charge: SimpleNamespace, client: SimpleNamespace) -> list[Line]:
    before_top_up = -client.commission_in_month - charge.top_up
    parts = [
        Line(f"round({charge.traded} traded x {number(charge.per_contract)}, 2)", -charge.on_contracts),
        Line(f"round({charge.fees} of fees x {number(charge.fee_pct)}%, 2)", -charge.on_fees),
        Line(f"round({charge.exercised} exercised x {number(charge.per_exercise)}, 2)", -charge.on_exercise),
        Line(f"monthly minimum {charge.monthly_minimum} - {before_top_up} charged this month", -charge.top_up),
    ]
    tier = Line(f"tariff {charge.tariff}, the tier from {number(charge.from_contracts)} contracts")
    return [tier, *(part for part in parts if part.amount)]
