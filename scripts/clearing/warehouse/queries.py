"""Reading a published warehouse."""

from datetime import date
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from clearing.base.failures import FailedError


def rows(db: DuckDBPyConnection, select: str, *parameters: object) -> list[SimpleNamespace]:
    """Each row with its columns as attributes."""
    result = db.execute(select, list(parameters))
    names = [column[0] for column in result.description]
    return [SimpleNamespace(**dict(zip(names, row, strict=True))) for row in result.fetchall()]


def has_table(db: DuckDBPyConnection, schema: str, name: str) -> bool:
    """Only the marts of markets with input, and only the inputs delivered, are published."""
    return bool(rows(db, "from information_schema.tables where table_schema = ? and table_name = ?", schema, name))


def cleared_markets(db: DuckDBPyConnection, day: date) -> set[str]:
    """The markets that cleared a day. Fails, naming the days there are, if none did."""
    markets = {row.market for row in rows(db, "select market from marts.cleared_days where trading_day = ?", day)}
    if not markets:
        (span,) = rows(db, "select min(trading_day) as earliest, max(trading_day) as latest from marts.cleared_days")
        held = f"trading days from {span.earliest} to {span.latest}" if span.latest else "no cleared day"
        raise FailedError(f"{day} is not a cleared day. The warehouse holds {held}.")
    return markets
