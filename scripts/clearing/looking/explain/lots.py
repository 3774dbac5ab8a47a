"""An account's lots on a day: what each had earned, what it earned that day, and what its closing trade added."""

from datetime import date
from decimal import Decimal
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from clearing.looking.explain.lines import Line, number
from clearing.warehouse.queries import has_table, rows

OF_THE_DAY = "where trading_day = $1 and account = $2"
SIDES = f"""
    select
        contract, 'trade' as reason, trade_id as reference, sign * quantity as quantity,
        sign * (buyer_vm + buyer_premium) as earned
    from marts.cleared_trades, (values (1), (-1)) as sides (sign)
    where trading_day = $1 and (buyer = $2 or seller = $2) and if(sign = 1, buyer, seller) = $2
    union all
    select contract, reason, coalesce(reference, nullif(origin_contract, contract)), quantity, vm + premium
    from marts.technical_trades {OF_THE_DAY} and quantity <> 0
"""
CLOSED = f"from marts.closed_lots {OF_THE_DAY} order by contract, closed_at, opened_at, opening_reference"
# As `open_lots` stood at that close.
OPEN = """
    with registered as (
        select
            *,
            max(last_unit) over (partition by contract) - last_unit as behind,
            result_per_contract + sign(quantity) * (
                select coalesce(sum(carried_vm), 0) from marts.contract_carry as days
                where days.contract = lots.contract and days.trading_day > lots.trading_day and days.trading_day <= $1
            ) as earned
        from marts.lot_register as lots
        where trading_day between date_trunc('month', $1) and $1 and account = $2
    )
    select
        contract, opened_at, opened_by, opening_reference, price as opening_price,
        least(abs(lots.quantity), abs(held.quantity) - behind) as size, sign(lots.quantity) * size as quantity,
        earned, size * earned + if(opened_by = 'opening', held.brought_in, 0) as result
    from registered as lots
    inner join (from marts.position_results where trading_day = $1) as held using (account, contract)
    where behind < abs(held.quantity)
    order by contract, last_unit
"""
PREVIOUS_DAY = "select previous_trading_day from marts.clearing_sessions where trading_day = $1"


def lot_lines(db: DuckDBPyConnection, day: date, account: str) -> list[Line]:
    """None in a book without `clients`."""
    if not has_table(db, "marts", "position_results"):
        return []
    if not (results := rows(db, f"from marts.position_results {OF_THE_DAY}", day, account)):
        return []
    lots = _Lots(db, day, account)
    closed, still_open = rows(db, CLOSED, day, account), rows(db, OPEN, day, account)
    realised, unrealised = (
        sum((getattr(each, name) for each in results), Decimal(0)) for name in ("realised_result", "open_result")
    )
    return [
        Line("realised_result, of the lots closed that day, oldest first", realised, list(map(lots.closed, closed))),
        Line("open_result, of the lots still open", unrealised, list(map(lots.still_open, still_open))),
    ]


class _Lots:
    """All amounts held here are for one contract."""

    def __init__(self, db: DuckDBPyConnection, day: date, account: str) -> None:
        self._traded = {
            (side.contract, side.reason, side.reference, side.quantity > 0): side.earned / abs(side.quantity)
            for side in rows(db, SIDES, day, account)
        }
        ((previous_day,),) = db.execute(PREVIOUS_DAY, [day]).fetchall()
        self._earlier = {_identity(lot): lot.earned for lot in rows(db, OPEN, previous_day, account)}
        self._carried = {
            position.contract: position.carried_vm / abs(position.pos_beg)
            for position in rows(db, f"from marts.positions {OF_THE_DAY} and pos_beg <> 0", day, account)
        }

    def still_open(self, lot: SimpleNamespace) -> Line:
        return self._line(lot, "", self._while_held(lot))

    def closed(self, lot: SimpleNamespace) -> Line:
        closing = self._traded[lot.contract, lot.closed_by, lot.closing_reference, lot.quantity < 0]
        title = f", closed at {number(lot.closing_price)} by {_trade(lot.closed_by, lot.closing_reference)}"
        return self._line(lot, title, self._while_held(lot) | {"margin and premium of the closing trade": closing})

    def _while_held(self, lot: SimpleNamespace) -> dict[str, Decimal]:
        if lot.opened_by != "opening" and _identity(lot) not in self._earlier:
            opening = self._traded[lot.contract, lot.opened_by, lot.opening_reference, lot.quantity > 0]
            return {"margin and premium of the opening trade": opening}
        return {
            "earned by the previous close, which that day explains": self._earlier.get(_identity(lot), Decimal(0)),
            "margin for being carried through the day": self._carried[lot.contract],
        }

    def _line(self, lot: SimpleNamespace, ending: str, earned: dict[str, Decimal]) -> Line:
        size = abs(lot.quantity)
        parts = [Line(f"{name}: {size} x {each + 0:.2f}", size * each) for name, each in earned.items()]
        if lot.opened_by == "opening" and (share := lot.result - size * sum(earned.values())):
            parts.append(Line("its share of `earned` in opening_positions", share))
        opened = f"at {number(lot.opening_price)} by {_trade(lot.opened_by, lot.opening_reference)} of {lot.opened_at}"
        return Line(f"{lot.quantity} {lot.contract} opened {opened}{ending}", lot.result, parts)


def _identity(lot: SimpleNamespace) -> tuple[object, ...]:
    return lot.contract, lot.opened_at, lot.opened_by, lot.opening_reference


def _trade(reason: str, reference: str | None) -> str:
    return " ".join(filter(None, [reason.removeprefix("opened_by_").replace("_", " "), reference]))
