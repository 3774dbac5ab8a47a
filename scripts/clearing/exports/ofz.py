"""A day's bond delivery reports as one package: the prices, and a folder for each clearing firm."""

from datetime import date
from pathlib import Path
from zipfile import ZipFile

from duckdb import DuckDBPyConnection

from clearing.exports.files import name_part, written_whole
from clearing.exports.tables import add_table

PRICES = "from marts.delivery_prices where trading_day = $day order by contract, issue"

# Each has an `account`, which decides the firm that gets the row.
FIRM_REPORTS = {
    "futures_obligations": "from marts.ofz_futures_obligations",
    "notices": "from marts.ofz_notice_verdicts",
    "delivery_obligations": "from marts.ofz_obligations",
    "orders": "from marts.ofz_order_verdicts",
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


def export(db: DuckDBPyConnection, day: date, out_dir: Path) -> list[Path]:
    """One file, so that after a correction no superseded report is left beside the new ones."""
    files: dict[str, tuple[str, dict[str, object]]] = {}
    if db.execute(PRICES, {"day": day}).fetchall():
        files["delivery_prices.csv"] = (PRICES, {"day": day})
    for report, select in FIRM_REPORTS.items():
        of_day = f"from ({select}) where trading_day = $day and account not in ('MARKET', 'CLEARING_HOUSE')"
        of_firm = f"{of_day} and left(account, 2) = $firm order by all"
        for (firm,) in db.execute(f"select distinct left(account, 2) {of_day}", {"day": day}).fetchall():
            files[f"{name_part(firm)}/{report}.csv"] = (of_firm, {"day": day, "firm": firm})
    if not files:
        return []
    path = out_dir / f"OFZ{day:%Y%m%d}.zip"
    with written_whole(path) as draft, ZipFile(draft, "w") as package:
        for name in sorted(files):
            add_table(package, name, db.execute(*files[name]))
    return [path]
