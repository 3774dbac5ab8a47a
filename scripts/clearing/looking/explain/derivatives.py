"""A derivatives account, from its free money down to cash, registers and margin."""

from collections.abc import Callable
from datetime import date
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from clearing.looking.explain import firms, limits, ofz
from clearing.looking.explain.clients import commission_lines
from clearing.looking.explain.holdings import holdings
from clearing.looking.explain.lines import Line, number
from clearing.looking.explain.lots import lot_lines
from clearing.looking.explain.margin import gap_notes, margin_lines
from clearing.warehouse.queries import has_table, rows

REGISTERS = {"vm": "variation margin", "premium": "premium", "charges": "charges"}
MOVED_BY_SESSION = """
    from marts.journal
    where
        market = 'derivatives' and trading_day = $1 and account = $2 and ledger = 'cash'
        and event in ('cash_movement', 'internal_transfer', 'commission_payment')
        and ($3 = 'mtm' or booked_at < (
            select session_at from marts.report_schedule where report_date = $1 and deliverable = 'SETTLE'
        ))
    order by booked_at, reference
"""

# By kind of charge: the parts of an account's row of marts.account_charges.
CHARGE_PARTS: dict[str, Callable[[DuckDBPyConnection, SimpleNamespace], list[Line]]] = dict.fromkeys(
    ofz.CHARGES, ofz.charge_parts
)


def explain(db: DuckDBPyConnection, day: date, account: str) -> list[Line]:
    select = "from marts.balances where trading_day = ? and account = ?"
    balances = {balance.session: balance for balance in rows(db, select, day, account)}
    if "mtm" in balances:
        return _Account(db, balances["mtm"]).lines()
    settled = _Account(db, balances["settlement"]).settlement_lines() if balances else []
    return limits.explain(db, day, account) + settled or firms.explain(db, day, account)


class _Account:
    def __init__(self, db: DuckDBPyConnection, balance: SimpleNamespace) -> None:
        self._db = db
        self._balance = balance
        self._holdings = holdings(db, balance.trading_day, balance.account)

    def lines(self) -> list[Line]:
        balance = self._balance
        options = [each for each in self._holdings if each.terms.kind == "premium_option" and each.position.pos_end]
        funds = [self._cash(), *map(self._register, REGISTERS), self._collateral()]
        parts = [
            Line("money_amount", balance.money_amount, funds),
            Line("net_option_value", balance.net_option_value, [each.option_value() for each in options]),
            self._initial_margin(),
        ]
        limit = "max_withdrawal = min(money_free, max(amount_end, amount_end + registers)), and not below zero"
        return [
            Line(f"Account {balance.account} after the mark-to-market session of {balance.trading_day}, in roubles"),
            Line("money_free", balance.money_free, parts),
            Line(limit, balance.max_withdrawal),
            *commission_lines(self._db, balance),
            *lot_lines(self._db, balance.trading_day, balance.account),
        ]

    def settlement_lines(self) -> list[Line]:
        title = f"Account {self._balance.account} after the settlement session of {self._balance.trading_day}"
        return [Line(f"{title}, in roubles"), self._cash()]

    def _rows(self, select: str, *parameters: object) -> list[SimpleNamespace]:
        """$1 is the day and $2 the account."""
        return rows(self._db, select, self._balance.trading_day, self._balance.account, *parameters)

    def _legs(self, event: str) -> list[SimpleNamespace]:
        select = "from marts.journal where market = 'derivatives' and trading_day = $1 and account = $2 and event = $3"
        return self._rows(f"{select} order by booked_at, reference", event)

    def _cash(self) -> Line:
        balance = self._balance
        movements = [
            Line(f"{leg.event.removeprefix('cash_').replace('_', ' ')} {leg.reference} at {leg.booked_at}", leg.amount)
            for leg in self._rows(MOVED_BY_SESSION, balance.session)
        ]
        parts = [Line("amount_beg, cash at the previous close", balance.amount_beg)]
        for register, name in REGISTERS.items():
            adjustments = self._legs(f"{register}_adjustment")
            paid = self._earlier(register, "=") + [
                Line(f"adjustment {leg.reference}", leg.amount) for leg in adjustments
            ]
            parts.append(Line(f"{register}, {name} paid in the settlement session", getattr(balance, register), paid))
        parts.append(Line("in_out_netto, deposits and withdrawals", balance.in_out_netto, movements))
        return Line("amount_end, actual cash", balance.amount_end, parts)

    def _earlier(self, register: str, due: str) -> list[Line]:
        """What accrued before the day and is due on it (`=`) or later (`>`)."""
        select = f"""
            select 'accrued on ' || trading_day || '; explain that day for more' as origin, {register}_mtm as amount
            from marts.mtm_registers
            where trading_day < $1 and account = $2 and settle_day {due} $1
            union all
            select 'from the opening registers', amount
            from marts.journal inner join marts.calendar on journal.trading_day = calendar.date
            where event = 'opening' and market = 'derivatives' and account = $2 and ledger = $3
                and case when is_settlement_day then calendar.date else next_settlement_day end {due} $1
            order by origin
        """
        return [Line(row.origin, row.amount) for row in self._rows(select, register) if row.amount]

    def _register(self, register: str) -> Line:
        if register == "vm":
            today = [each.margin() for each in self._holdings if each.terms.kind != "premium_option"]
        elif register == "premium":
            today = [each.premium() for each in self._holdings if each.terms.kind == "premium_option"]
        else:
            select = "from marts.account_charges where trading_day = $1 and account = $2 order by kind, reference"
            today = list(map(self._charge, self._rows(select)))
        title = f"{register}_mtm, {REGISTERS[register]} accrued and not yet paid"
        return Line(title, getattr(self._balance, f"{register}_mtm"), self._earlier(register, ">") + today)

    def _charge(self, charge: SimpleNamespace) -> Line:
        parts: list[Line] = []
        if charge.reference is None:
            charged = [each for each in self._holdings if ("option" in each.terms.kind) == ("option" in charge.kind)]
            parts = [line for each in charged for line in each.fees()]
        elif charge.kind == "exit_payment":
            parts = [
                Line(
                    f"{number(abs(charge.amount) / terms.exit_payment)} unmatched x {terms.exit_payment}, which is "
                    f"round(previous price {number(terms.previous_price)} x k {number(terms.point_value)} "
                    f"x {number(terms.forced_exit_pct)}%, 2)"
                )
                for terms in (each.terms for each in self._holdings)
                if terms.contract == charge.reference and terms.exit_payment
            ]
        elif charge.kind in CHARGE_PARTS:
            parts = CHARGE_PARTS[charge.kind](self._db, charge)
        return Line(" ".join(filter(None, [charge.kind, charge.reference])), charge.amount, parts)

    def _collateral(self) -> Line:
        select = "from marts.collateral_values where trading_day = $1 and account = $2 order by asset"
        parts = [
            Line(f"{row.asset}: round({row.market_value} x (1 - {number(row.haircut_pct)}%), 2)", row.value)
            for row in self._rows(select)
        ]
        return Line("collateral", self._balance.collateral, parts)

    def _initial_margin(self) -> Line:
        balance = self._balance
        published = "from inputs.published_margins where trading_day = $1 and code = $2"
        if has_table(self._db, "inputs", "published_margins") and self._rows(published):
            notes = gap_notes(self._db, balance.trading_day, "account", balance.account)
            return Line("initial_margin, as published by the clearing house", -balance.initial_margin, notes)
        parts = margin_lines(self._db, balance.trading_day, balance.account)
        if balance.delivery_margin:
            lots = ofz.blocked_margin(self._db, balance.trading_day, balance.account)
            parts.append(Line("blocked for undelivered bond lots", -balance.delivery_margin, lots))
        return Line("initial_margin", -balance.initial_margin, parts)
