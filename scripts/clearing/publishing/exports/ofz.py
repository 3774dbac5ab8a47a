"""A day's bond delivery reports as one package: the prices, and a folder for each clearing firm."""

from datetime import date
from pathlib import Path
from zipfile import ZipFile

from duckdb import DuckDBPyConnection

from clearing.publishing.exports.files import name_part, written_whole
from clearing.publishing.exports.firms import account_prefix, package_path, padded
from clearing.publishing.exports.tables import add_table
from clearing.warehouse.queries import has_table, rows

PRICES = "from marts.delivery_prices where trading_day = $day order by contract, issue"

# Each has an `account`, which decides the firm that gets the row.
FIRM_REPORTS = {
    "futures_obligations": "from marts.ofz_futures_obligations",
    "notices": "from marts.ofz_notice_verdicts",
    "delivery_obligations": "from marts.ofz_obligations",
    "orders": "from marts.ofz_order_verdicts",
    "windows": "from marts.ofz_window_states",
    "invoices": "from marts.ofz_invoices",
    "performance": "from marts.ofz_performance where due_lots > 0",
    "penalties": """
        select trading_day, payer as account, * exclude (trading_day, amount), -amount as amount
        from marts.ofz_penalties
        union all
        select trading_day, receiver, * exclude (trading_day) from marts.ofz_penalties
    """,
    "margins": "from marts.ofz_margins where blocked_beg <> 0 or blocked_end <> 0",
    "deadlines": "select * rename (party as account) from marts.ofz_deadlines",
}
# These grow through the open day, so each waits for a step of it. The others are final when they appear.
WAITS_FOR = {
    "notices": "notice",
    "orders": "penalties",
    "windows": "penalties",
    "invoices": "penalties",
    "deadlines": "the whole day",
}
IS_WHOLE = "from marts.cleared_days where market = 'ofz' and trading_day >= ?"
IS_DONE = "from marts.timeline where market = 'ofz' and trading_day = ? and step = ? and state = 'done'"


def export(db: DuckDBPyConnection, day: date, out_dir: Path, firm: str = "") -> list[Path]:
    """One file, so that after a correction no superseded report is left beside the new ones."""
    if (prefix := account_prefix(firm)) is None:
        return []
    files: dict[str, tuple[str, dict[str, object]]] = {}
    for report, select in FIRM_REPORTS.items():
        if not _is_final(db, day, report):
            continue
        asked: dict[str, object] = {"day": day, "prefix": prefix}
        of_day = f"""
            from ({select})
            where trading_day = $day and account not in ('MARKET', 'CLEARING_HOUSE') and starts_with(account, $prefix)
        """
        of_firm = f"{of_day} and left(account, 2) = $firm order by all"
        for (code,) in db.execute(f"select distinct left(account, 2) {of_day}", asked).fetchall():
            files[f"{name_part(code)}/{report}.csv"] = (of_firm, asked | {"firm": code})
    if (files or not firm) and db.execute(PRICES, {"day": day}).fetchall():
        files["delivery_prices.csv"] = (PRICES, {"day": day})
    if not files:
        return []
    path = package_path(out_dir, f"OFZ{day:%Y%m%d}.zip", padded(prefix))
    with written_whole(path) as draft, ZipFile(draft, "w") as package:
        for name in sorted(files):
            add_table(package, name, db.execute(*files[name]))
    return [path]


def _is_final(db: DuckDBPyConnection, day: date, report: str) -> bool:
    # A warehouse that has not been refreshed since an upgrade has no windows.
    if report == "windows" and not has_table(db, "marts", "ofz_window_states"):
        return False
    if report not in WAITS_FOR or rows(db, IS_WHOLE, day):
        return True
    return has_table(db, "marts", "timeline") and bool(rows(db, IS_DONE, day, WAITS_FOR[report]))
