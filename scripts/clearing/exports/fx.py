"""A day's FX documents as one package: the schedule, and a folder of extracts and reports for each member."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from duckdb import DuckDBPyConnection

from clearing.exports.files import inert, name_part, written_whole
from clearing.warehouse.queries import rows

ROWS_PER_FETCH = 10_000

SCHEDULE = """
    select trading_day, member, document, item, timing, due_at, row_count
    from marts.fx_documents
    where trading_day = ?
    order by member, due_at, document, item
"""
# By document. The others are only listed in the schedule, as the clearing centre holds their content.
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
}


def export(db: DuckDBPyConnection, day: date, out_dir: Path) -> list[Path]:
    """One file, so that after a correction no superseded extract is left beside the new ones."""
    if not rows(db, "from marts.cleared_days where market = 'fx' and trading_day = ?", day):
        return []
    path = out_dir / f"FX{day:%Y%m%d}.zip"
    with written_whole(path) as draft, ZipFile(draft, "w") as package:
        _add(package, "schedule.csv", _table(db, SCHEDULE, [day]))
        for due in rows(db, SCHEDULE, day):
            if select := CONTENTS.get(due.document):
                item = name_part(due.item.replace(".", "-"))
                name = f"{name_part(due.member)}/{due.document}_{item}_{due.due_at:%Y%m%d_%H%M%S}.csv"
                parameters = {key: value for key, value in vars(due).items() if f"${key}" in select}
                _add(package, name, _table(db, select, parameters))
    return [path]


def _table(db: DuckDBPyConnection, select: str, parameters: object) -> Iterator[Sequence[Any]]:
    result = db.execute(select, parameters)
    yield [column[0] for column in result.description]
    while batch := result.fetchmany(ROWS_PER_FETCH):
        yield from batch


def _add(package: ZipFile, name: str, table: Iterable[Sequence[Any]]) -> None:
    # Given by name, an entry would be stamped with the time of writing.
    entry = ZipInfo(name)
    entry.compress_type = ZIP_DEFLATED
    with io.TextIOWrapper(package.open(entry, "w"), encoding="utf-8-sig", newline="") as text:
        cells = ([inert(value) if isinstance(value, str) else value for value in row] for row in table)
        csv.writer(text, delimiter=";").writerows(cells)
