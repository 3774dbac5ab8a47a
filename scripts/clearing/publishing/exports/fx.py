"""A day's FX documents as one package: the schedule, and a folder of extracts and reports for each member."""

from datetime import date
from pathlib import Path
from zipfile import ZipFile

from duckdb import DuckDBPyConnection

from clearing.publishing.exports.files import name_part, written_whole
from clearing.publishing.exports.firms import package_path
from clearing.publishing.exports.tables import add_table
from clearing.warehouse.queries import rows

SCHEDULE = """
    select trading_day, member, document, item, timing, due_at, row_count
    from marts.fx_documents
    where trading_day = $1 and $2 in (member, '')
    order by member, due_at, document, item
"""
CONTENTS = {
    "trade_extract": """
        select
            trade_id, traded_at, lines.instrument, lines.mode, side, account, lines.settlement_code, price, quantity,
            leg, leg_instrument, value_date, rate, base_asset, base_amount, quote_asset, quote_amount, verdict
        from marts.fx_extract_lines as lines
        inner join marts.fx_trade_legs using (trading_day, trade_id, side, member)
        inner join (select trading_day, trade_id, verdict from marts.fx_trade_verdicts) using (trading_day, trade_id)
        where trading_day = $trading_day and member = $member and item = $item and due_at = $due_at
        order by traded_at, trade_id, side, leg
    """,
    "surcharge_report": """
        select trading_day, account, settlement_code, amount
        from marts.fx_surcharge_reports
        where trading_day = $trading_day and member = $member
        order by account
    """,
    "order_register": """
        select
            order_id, orders.placed_at, account, orders.instrument, mode, channel, side, price, quantity, verdict,
            orders.item, ended_at, cancelled_at, reason as cancelled_by
        from marts.fx_order_verdicts as orders
        left join marts.fx_cancelled_orders using (trading_day, order_id, member)
        where trading_day = $trading_day and member = $member
        order by orders.placed_at, order_id
    """,
    "confirmations": """
        select
            trade_id, traded_at, instrument, mode, side, account, settlement_code, 'CLEARING_HOUSE' as counterparty,
            price, quantity, item as extract_item, due_at as extract_due_at
        from marts.fx_extract_lines
        where trading_day = $trading_day and member = $member
        order by traded_at, trade_id, side
    """,
    "analytic_trades": """
        select
            account, lines.settlement_code, trade_id, leg, traded_at, lines.instrument, leg_instrument,
            case when base_amount > 0 then 'buy' else 'sell' end as leg_side,
            value_date, rate, base_asset, base_amount, quote_asset, quote_amount
        from marts.fx_extract_lines as lines
        inner join marts.fx_trade_legs using (trading_day, trade_id, side, member)
        where trading_day = $trading_day and member = $member
        order by account, traded_at, trade_id, side, leg
    """,
}


def export(db: DuckDBPyConnection, day: date, out_dir: Path, firm: str = "") -> list[Path]:
    """The documents issued so far. One file, so that after a correction no superseded extract is left beside them."""
    issued = rows(db, SCHEDULE, day, firm)
    is_cleared = rows(db, "from marts.cleared_days where market = 'fx' and trading_day = ?", day)
    if not issued and (firm or not is_cleared):
        return []
    path = package_path(out_dir, f"FX{day:%Y%m%d}.zip", firm)
    with written_whole(path) as draft, ZipFile(draft, "w") as package:
        add_table(package, "schedule.csv", db.execute(SCHEDULE, [day, firm]))
        for due in issued:
            select, item = CONTENTS[due.document], name_part(due.item.replace(".", "-"))
            name = f"{name_part(due.member)}/{due.document}_{item}_{due.due_at:%Y%m%d_%H%M%S}.csv"
            parameters = {key: value for key, value in vars(due).items() if f"${key}" in select}
            add_table(package, name, db.execute(select, parameters))
    return [path]
