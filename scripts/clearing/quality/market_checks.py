"""The warnings about derivatives data. Each is a query in sql/ that marks its rows `is_suspect` and says why."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.database.sql import literal
from clearing.quality.records import GateRequest

MARKET = "derivatives"
_NO_ACTIVITY = "select null::date as trading_day, null::varchar as contract, null::bigint as volume limit 0"


@dataclass(frozen=True)
class MarketCheck:
    kind: str
    input_name: str
    column: str
    expectation: str


MARKET_CHECKS = (
    MarketCheck("price_jump", "published_prices", "settlement_price", "A price is near the previous one."),
    MarketCheck("off_tick_price", "trades", "price", "A contract's trades of a date are priced in whole ticks."),
    MarketCheck("unusual_volume", "trades", "quantity", "A contract's volume of a day is near its recent median."),
    MarketCheck("stale_quote", "quotes", "quoted_at", "An instrument's quote at the close is recent."),
)


def prepare_market_checks(db: DuckDBPyConnection, request: GateRequest, first_date: date) -> list[MarketCheck]:
    """Builds, for each check whose input is delivered, a table named after it, of the dates from `first_date`."""
    checks = [check for check in MARKET_CHECKS if check.input_name in request.tables]
    if checks:
        # A view would open the file of each earlier day twice.
        activity = request.carried.get("contract_activity", _NO_ACTIVITY)
        db.execute(f"create table carried_activity as select trading_day, contract, volume from ({activity})")
        db.execute(_query("shared"))
    for check in checks:
        rows = _query(check.kind)
        db.execute(f"create table {check.kind} as select * from ({rows}) where warned_on >= {literal(first_date)}")
    return checks


def _query(name: str) -> str:
    return (Path(__file__).parent / "sql" / f"{name}.sql").read_text(encoding="utf-8")
