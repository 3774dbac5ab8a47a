"""A KASE day's packages: one for each clearing session that has settled, and one for the day once it is whole."""

from datetime import date
from pathlib import Path
from zipfile import ZipFile

from duckdb import DuckDBPyConnection

from clearing.publishing.exports.files import written_whole
from clearing.publishing.exports.tables import add_table
from clearing.warehouse.queries import rows

OF_SESSION = "where trading_day = $1 and session = $2"
SESSION_REPORTS = {
    "net_obligations": f"from marts.kase_net_obligations {OF_SESSION}",
    "pool": "from marts.kase_trade_pools where trading_day = $1 and pool = $2",
    "shortfalls": f"from marts.kase_shortfalls {OF_SESSION}",
    # The interest on securities waits for the closing price, so it is only in the day's package.
    "carry_overs": f"""
        select
            trading_day, session, account, asset, repo_id, opened_at, closing_day, amount, rate_pct, calendar_days,
            case when asset = 'KZT' then interest end as interest,
            case when asset = 'KZT' then repayment end as repayment,
            days_running, is_default
        from marts.kase_carry_overs {OF_SESSION}
    """,
}
DAY_REPORTS = {
    "balances": "from marts.kase_balances where trading_day = $1",
    "single_limits": """
        select * exclude (valid_from, valid_to)
        from marts.kase_single_limits where trading_day = $1 and valid_to = $1 + 1
    """,
    "due_later": """
        select * exclude (valid_from, valid_to)
        from marts.kase_ladder where trading_day = $1 and valid_to = $1 + 1 and net <> 0
    """,
    "carry_overs": "from marts.kase_carry_overs where trading_day = $1",
    "withdrawals": "from marts.kase_withdrawals where trading_day = $1",
    "trades_outside_sessions": "from marts.kase_trade_pools where trading_day = $1 and pool in ('gross', 'none')",
}


def export(db: DuckDBPyConnection, day: date, out_dir: Path, firm: str = "") -> list[Path]:
    """A session's package has the same bytes that evening as after the close. A KASE book has no firms."""
    if firm:
        return []
    is_whole = bool(rows(db, "from marts.cleared_days where market = 'kase' and trading_day = ?", day))
    paths = [
        _package(db, out_dir / f"KASE{day:%Y%m%d}_{session}.zip", SESSION_REPORTS, day, session)
        for session in (["first", "second"] if is_whole else _settled_sessions(db, day))
    ]
    if is_whole:
        paths.append(_package(db, out_dir / f"KASE{day:%Y%m%d}.zip", DAY_REPORTS, day))
    return paths


def _settled_sessions(db: DuckDBPyConnection, day: date) -> list[str]:
    # A warehouse last refreshed by an earlier release has neither this mart nor an open day.
    if not rows(db, "from information_schema.tables where table_schema = 'marts' and table_name = 'kase_sessions'"):
        return []
    select = "select session from marts.kase_sessions where trading_day = ? and state = 'settled' order by starts_at"
    return [row.session for row in rows(db, select, day)]


def _package(db: DuckDBPyConnection, path: Path, reports: dict[str, str], *parameters: object) -> Path:
    with written_whole(path) as draft, ZipFile(draft, "w") as package:
        for name, select in reports.items():
            add_table(package, f"{name}.csv", db.execute(f"{select} order by all", list(parameters)))
    return path
