"""The small book that a what-if clears: the day's reference data and prices, and only the trades and cash to try."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import typed_rows
from clearing.base.project.declaration import inputs
from clearing.landing.window import Source
from clearing.looking.what_if.changes import CHANGEABLE, EVENTS, PRICES, same, stored_rows, subject
from clearing.looking.what_if.moves import Move

SHOCK = "what-if"
UNCHANGEABLE = ("assets", "calendar", "commission_tariffs", "fee_tariffs", "parameters", "session_times")

# What the day derived from quotes is handed over as published, so that no quote is read again.
DERIVED_PRICES = """
    select
        trading_day, contract as instrument, '19:00' as fixing, swap_rate,
        case when price_source in ('quotes', 'fallback') and not is_changed then settlement_price end
            as settlement_price
    from (
        select days.*, exists (
            from ({changed}) as changed where changed.instrument in (contracts.contract, contracts.alias)
        ) as is_changed
        from marts.contract_days as days left join marts.contracts using (contract)
        where trading_day = date '{day}'
    )
    union all by name
    select date '{eve}' as trading_day, contract as instrument, '19:00' as fixing, previous_price as settlement_price
    from marts.contract_days
    where trading_day = date '{day}' and previous_price is not null
"""

# The close as published, which the outcome is measured from.
CLOSE = {
    "positions": "select account, contract, pos_end from marts.positions where trading_day = {day} and pos_end <> 0",
    "contracts": "from marts.contract_days where trading_day = {day}",
    "balances": "from marts.balances where trading_day = {day} and session = 'mtm'",
    "codes": "from marts.settlement_code_balances where trading_day = {day} and session = 'mtm'",
    "gaps": "from marts.margin_gaps where trading_day = {day} and level = 'account'",
}


def input_selects(db: DuckDBPyConnection, day: date, eve: date, changes: Mapping[str, str]) -> dict[str, str]:
    """A changed row takes the place of the stored one."""
    selects = {name: changes[name] for name in EVENTS if name in changes}
    for table in (inputs()[name] for name in (*CHANGEABLE, *UNCHANGEABLE) if name not in EVENTS):
        select = stored_rows(db, table)
        if table.name in PRICES:
            select = f"from ({select}) where trading_day between date '{eve}' and date '{day}'"
        if changed := changes.get(table.name):
            is_replaced = same([*subject(table), table.dated_by or ""], "stored", "changed")
            kept = f"select stored.* from ({select}) as stored anti join ({changed}) as changed on {is_replaced}"
            select = f"{kept} union all by name ({changed})"
        selects[table.name] = select
    return selects


def with_setting(
    selects: Mapping[str, str], day: date, eve: date, changes: Mapping[str, str], moves: Sequence[Move]
) -> dict[str, str]:
    """Adds what the models need besides: the day's derived prices, a start on its eve, and the moves as a shock."""
    changed = changes.get("published_prices", "select null as instrument")
    derived = DERIVED_PRICES.format(day=day, eve=eve, changed=changed)
    shock = [
        {"shock": SHOCK, "asset": move.asset, "direction": "down" if move.pct < 0 else "up", "move_pct": abs(move.pct)}
        for move in moves
    ]
    types = {column.name: column.sql_type for column in inputs()["stress_shocks"].columns}
    anyone = f"(select min(account) from marts.balances where trading_day = date '{day}')"
    return {
        **selects,
        "published_prices": f"({selects['published_prices']}) union all by name ({derived})",
        "opening_balances": f"select date '{eve}' as as_of, {anyone} as account, 0 as amount",
        "stress_shocks": typed_rows(types, shock),
    }


def close_selects(day: date) -> dict[str, str]:
    return {name: select.format(day=f"date '{day}'") for name, select in CLOSE.items()}


def copied(db: DuckDBPyConnection, selects: Mapping[str, str], folder: Path) -> dict[str, Source]:
    paths = {name: folder / f"{name}.parquet" for name in selects}
    return {name: Source([path], write_parquet(db, selects[name], path)) for name, path in paths.items()}
