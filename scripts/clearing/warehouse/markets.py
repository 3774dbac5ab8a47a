"""Which markets a published warehouse holds."""

from duckdb import DuckDBPyConnection

from clearing.base.project.marts import marts
from clearing.warehouse.queries import rows


def published_markets(db: DuckDBPyConnection) -> set[str]:
    """The markets with input. One has marts, and may have final figures, before its first day is over."""
    tables = {row.table_name for row in rows(db, "from information_schema.tables where table_schema = 'marts'")}
    return {mart.market for name, mart in marts().items() if name in tables}
