"""An account's day in one contract: margin, premium, fees and initial margin, trade by trade."""

from datetime import date
from decimal import Decimal
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from clearing.looking.explain.lines import Line, number, operand
from clearing.looking.explain.prices import contract_notes
from clearing.warehouse.queries import rows

SIDES = """
    select
        contract, 'trade ' || trade_id || strftime(traded_at, ' at %Y-%m-%d %H:%M:%S') as label, traded_at as at_moment,
        case when taker = 'negotiated' then taker when taker = side then 'taker' end as role,
        sign * quantity as quantity, price, entry_value,
        sign * buyer_vm as vm, sign * buyer_premium as premium, sign * buyer_funding as funding,
        case side when 'buyer' then buyer_exchange_fee else seller_exchange_fee end as exchange_fee,
        case side when 'buyer' then buyer_clearing_fee else seller_clearing_fee end as clearing_fee
    from marts.cleared_trades, (values ('buyer', 1), ('seller', -1)) as sides (side, sign)
    where trading_day = $1 and (buyer = $2 or seller = $2) and case side when 'buyer' then buyer else seller end = $2
    union all
    select
        contract, replace(reason, '_', ' ') || coalesce(' ' || reference, '')
            || case when origin_contract = contract then '' else ' of ' || origin_contract end,
        booked_at, reason, quantity, price, entry_value, vm, premium, funding, exchange_fee, clearing_fee
    from marts.technical_trades
    where trading_day = $1 and account = $2
    order by at_moment, label
"""
SLICES = """
    from marts.quote_slices
    where trading_day = ? and purpose = 'slice' and list_contains(?, contract)
    order by sliced_at
"""


class Holding:
    def __init__(
        self,
        position: SimpleNamespace,
        terms: SimpleNamespace,
        trades: list[SimpleNamespace],
        slices: list[SimpleNamespace],
    ) -> None:
        self.position = position
        self.terms = terms
        self._trades = trades
        self._slices = slices

    def margin(self) -> Line:
        position, terms = self.position, self.terms
        parts = contract_notes(terms, self._slices)
        if position.pos_beg:
            parts.append(self._carried())
        parts += [Line(f"{trade.label}: {self._trade_formula(trade)}", trade.vm) for trade in self._trades]
        return Line(self._title(), position.vm, parts)

    def premium(self) -> Line:
        parts = [
            Line(
                f"{trade.label}: {-trade.quantity} x {self._value(trade.price)} "
                f"= {-trade.quantity} x {trade.entry_value}",
                trade.premium,
            )
            for trade in self._trades
        ]
        return Line(self._title(), self.position.premium, contract_notes(self.terms, self._slices) + parts)

    def fees(self) -> list[Line]:
        return [
            Line(f"{self.terms.contract}, {trade.label}: {self._fee_formula(trade)}", -fee)
            for trade in self._trades
            if (fee := trade.exchange_fee + trade.clearing_fee)
        ]

    def option_value(self) -> Line:
        held, terms = self.position.pos_end, self.terms
        return Line(f"{terms.contract}: {held} x {self._value(terms.settlement_price)}", held * terms.contract_value)

    def _carried(self) -> Line:
        position, terms = self.position, self.terms
        held, previous = position.pos_beg, terms.previous_price
        # Days published before dividends were cleared lack the column.
        if not (dividend := getattr(position, "dividend", None)):
            return Line(f"carried: {self._margin_formula(held, previous, position.carried_vm)}", position.carried_vm)
        start = previous - terms.dividend_adjustment
        parts = [
            Line(
                f"price: {held} x ({self._value(terms.settlement_price)} - {self._value(previous)})",
                position.carried_vm - position.carried_funding - dividend,
            ),
            Line(f"funding: {held} x {position.carried_funding / held + 0:.2f}", position.carried_funding),
            Line(
                f"dividend adjustment of {number(terms.dividend_adjustment)}: "
                f"{held} x ({self._value(previous)} - {self._value(start)})",
                dividend,
            ),
        ]
        return Line(f"carried: {self._margin_formula(held, start, position.carried_vm)}", position.carried_vm, parts)

    def _title(self) -> str:
        return f"{self.terms.contract}, position {self.position.pos_beg} to {self.position.pos_end}"

    def _value(self, price: Decimal | None) -> str:
        return f"round({number(price or 0)} x {number(self.terms.point_value)}, 2)"

    def _trade_formula(self, trade: SimpleNamespace) -> str:
        if trade.role in ("exit", "forced_exit", "expiry", "delivery", "lapse"):
            return f"{trade.quantity} closed at {number(trade.price)}, with no further margin"
        if trade.role in ("opened_by_exit", "opened_by_forced_exit"):
            today = self._value(self.terms.settlement_price)
            return f"{trade.quantity} x ({today} - {trade.entry_value}, the value of the perpetual)"
        return self._margin_formula(trade.quantity, trade.price, trade.vm)

    def _margin_formula(self, quantity: int, entry_price: Decimal, amount: Decimal) -> str:
        terms = self.terms
        each = (
            f"round(({number(terms.settlement_price)} - {operand(entry_price)}) x {number(terms.point_value)} "
            f"- {operand(terms.funding_per_contract)}, 2)"
            if terms.kind == "perpetual"
            else f"({self._value(terms.settlement_price)} - {self._value(entry_price)})"
        )
        return f"{quantity} x {each} = {quantity} x {amount / quantity + 0:.2f}"

    def _fee_formula(self, trade: SimpleNamespace) -> str:
        terms, size = self.terms, abs(trade.quantity)
        if not trade.label.startswith("trade "):
            fee = f"{size} x exercise fee {terms.exercise_fee}"
            rate = "perpetual_exercise_pct" if terms.kind == "perpetual" else "exercise_pct"
            return f"{fee} = {size} x {self._share(rate)}" if trade.clearing_fee else f"{fee}, from contract_rates"
        exchange, clearing = (getattr(terms, f"{trade.role}_{part}_fee", None) for part in ("exchange", "clearing"))
        if exchange is None or (size * exchange, size * clearing) != (trade.exchange_fee, trade.clearing_fee):
            return "the fee given on the trade"
        fee = f"{size} x ({trade.role} exchange fee {exchange} + clearing fee {clearing})"
        if not trade.clearing_fee:
            return f"{fee}, from contract_rates"
        return (
            f"{fee} = {size} x ({self._share(f'{trade.role}_exchange_pct')} "
            f"+ max({number(terms.minimum_clearing_fee)}, {self._share(f'{trade.role}_clearing_pct')}))"
        )

    def _share(self, rate: str) -> str:
        return f"round(V {self.terms.fee_base} x {number(getattr(self.terms, rate))}%, 2)"


def _terms(db: DuckDBPyConnection, day: date) -> dict[str, SimpleNamespace]:
    """Each contract's day with the rates of its tariff group, which on days published without one is its class."""
    rates = {row.asset_class: vars(row) for row in rows(db, "from marts.fee_rates where trading_day = ?", day)}
    return {
        row.contract: SimpleNamespace(
            **rates.get(getattr(row, "tariff_group", None) or row.asset_class, {}) | vars(row)
        )
        for row in rows(db, "from marts.contract_days where trading_day = ?", day)
    }


def holdings(db: DuckDBPyConnection, day: date, account: str) -> list[Holding]:
    positions = rows(db, "from marts.positions where trading_day = ? and account = ? order by contract", day, account)
    terms = _terms(db, day)
    trades: dict[str, list[SimpleNamespace]] = {position.contract: [] for position in positions}
    for trade in rows(db, SIDES, day, account):
        trades[trade.contract].append(trade)
    slices: dict[str, list[SimpleNamespace]] = {contract: [] for contract in trades}
    for row in rows(db, SLICES, day, list(slices)):
        slices[row.contract].append(row)
    return [Holding(each, terms[each.contract], trades[each.contract], slices[each.contract]) for each in positions]
