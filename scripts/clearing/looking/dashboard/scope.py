"""Which day and moment of each market a page shows."""

from dataclasses import dataclass
from datetime import date, datetime

from duckdb import DuckDBPyConnection

from clearing.base.clock import local
from clearing.base.database.sql import literal, no_rows
from clearing.base.project.marts import marts, own_marts
from clearing.warehouse.queries import cleared_markets
from clearing.warehouse.state import State

# The page's queries name these without a schema.
MAY_BE_MISSING = (
    "account_limits", "accounts", "alarms", "balances", "client_calls", "clearing_sessions",
    "close_out_proposals",
    "daily_results", "dim_accounts", "fx_obligations", "kase_ladder", "kase_shortfalls", "margin_calls",
    "ofz_obligations", "payments_due", "position_results", "settlement_code_balances", "stress_losses", "timeline",
)  # fmt: skip
LAST_DAYS = "select market, max(trading_day) from marts.cleared_days where trading_day <= ? group by market"
OPEN_DAYS = """
    select market, min(trading_day) from timeline anti join marts.cleared_days using (market, trading_day)
    where state = 'done' or list_contains(?, market)
    group by market
"""
# A moment may be requested beyond the run's end. It counts once the clock has passed it.
LIMITS_AT = "select max(moment) from account_limits where trading_day >= $1 and (trading_day <= $2 or moment <= $3)"


@dataclass(frozen=True)
class Scope:
    # False for the page of a named day, which has nothing that came after its close.
    is_present: bool
    # By market: its last whole day, and the same or its open day.
    last_days: dict[str, date]
    days: dict[str, date]
    # The latest moment for which the derivatives' accounts have limits.
    limits_at: datetime | None
    # How far their open day is published.
    as_of: datetime | None

    @property
    def since_last_close(self) -> str:
        """A condition: each market's last whole day and its open day. Markets keep different holidays."""
        spans = [
            f"market = {literal(market)} and trading_day between '{self.last_days.get(market, day)}' and '{day}'"
            for market, day in self.days.items()
        ]
        return f"({' or '.join(spans) or 'false'})"


def scope_of(db: DuckDBPyConnection, state: State, day: date | None, now: datetime) -> Scope:
    _declare_missing_marts(db)
    if day:
        cleared_markets(db, day)
    last_days = dict(db.execute(LAST_DAYS, [day or date.max]).fetchall())
    days = last_days | ({} if day else dict(db.execute(OPEN_DAYS, [list(state.as_of)]).fetchall()))
    span = [last_days.get("derivatives", date.min), days.get("derivatives"), None if day else local(now, "derivatives")]
    ((limits_at,),) = db.execute(LIMITS_AT, span).fetchall()
    return Scope(not day, last_days, days, limits_at, None if day else state.as_of.get("derivatives"))


def _declare_missing_marts(db: DuckDBPyConnection) -> None:
    """A book lacks the marts of other markets, and an earlier release wrote fewer marts and columns."""
    select = "select table_name, list(column_name) from duckdb_columns() where schema_name = 'marts' group by all"
    published = dict(db.execute(select).fetchall())
    for name, mart in (marts() | own_marts()).items():
        if name in MAY_BE_MISSING and mart.types.keys() - published.get(name, ()):
            stored = f"union all by name from clearing.marts.{name}" if name in published else ""
            db.execute(f"create temp view {name} as ({no_rows(mart.types)}) {stored}")
