"""An FX settlement code's net obligations, down to each leg traded that day."""

from collections import defaultdict
from datetime import date

from duckdb import DuckDBPyConnection

from clearing.looking.explain.lines import Line, number
from clearing.warehouse.queries import has_table, rows

CODES = """
    select distinct settlement_code from marts.fx_obligations
    where trading_day = ? and list_contains(?, settlement_code)
    order by settlement_code
"""
# An account or member stands for its codes, whether or not it traded that day.
CODES_OF_OWNER = """
    with in_force as (
        from inputs.fx_accounts where coalesce(valid_from <= $1, true)
        qualify row_number() over (partition by account order by valid_from desc nulls last) = 1
    )
    select coalesce(settlement_code, member, account) as code from in_force where $2 in (account, member)
"""
OF_CODE = "where trading_day = ? and settlement_code = ?"


def explain(db: DuckDBPyConnection, day: date, account: str) -> list[Line]:
    owned = rows(db, CODES_OF_OWNER, day, account) if has_table(db, "inputs", "fx_accounts") else []
    codes = rows(db, CODES, day, [account, *(row.code for row in owned)])
    return [line for row in codes for line in _code(db, day, row.settlement_code)]


def _code(db: DuckDBPyConnection, day: date, code: str) -> list[Line]:
    traded: defaultdict[tuple[date, str], list[Line]] = defaultdict(list)
    for leg in rows(db, f"from marts.fx_trade_legs {OF_CODE} order by trade_id, side, leg", day, code):
        within = "" if leg.leg_instrument == leg.instrument else f" within {leg.instrument}"
        amount = f"{'buys' if leg.base_amount > 0 else 'sells'} {number(abs(leg.base_amount))}"
        text = f"trade {leg.trade_id}: {amount} {leg.leg_instrument} at {number(leg.rate)}{within}"
        traded[leg.value_date, leg.base_asset].append(Line(text, leg.base_amount))
        traded[leg.value_date, leg.quote_asset].append(Line(text, leg.quote_amount))
    lines = [Line(f"FX settlement code {code} at the end of {day}, each amount in its own asset")]
    for net in rows(db, f"from marts.fx_obligations {OF_CODE} order by value_date, asset", day, code):
        parts = [Line("amount_beg, from earlier days", net.amount_beg), *traded[net.value_date, net.asset]]
        if net.early_settlement_at:
            parts.append(Line(f"settles early at {net.early_settlement_at:%H:%M} (item {net.early_settlement_item})"))
        lines.append(Line(f"{net.asset} for {net.value_date}, {net.status}", net.amount_end, parts))
    return lines
