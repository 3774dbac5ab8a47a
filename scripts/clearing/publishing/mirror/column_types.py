"""A DuckDB column as PostgreSQL holds it."""

import re
from dataclasses import dataclass

from clearing.base.database.sql import identifier

# Spelled as PostgreSQL's `format_type` does, so that they compare with what the server reports.
POSTGRES_TYPES = {
    "BOOLEAN": "boolean",
    "TINYINT": "smallint",
    "UTINYINT": "smallint",
    "SMALLINT": "smallint",
    "USMALLINT": "integer",
    "INTEGER": "integer",
    "UINTEGER": "bigint",
    "BIGINT": "bigint",
    "UBIGINT": "numeric(20,0)",
    "HUGEINT": "numeric(39,0)",
    "UHUGEINT": "numeric(39,0)",
    "FLOAT": "real",
    "DOUBLE": "double precision",
    "DATE": "date",
    "TIME": "time without time zone",
    "TIMESTAMP": "timestamp without time zone",
    "TIMESTAMP_S": "timestamp without time zone",
    "TIMESTAMP_MS": "timestamp without time zone",
    "TIMESTAMP_NS": "timestamp without time zone",
    "TIMESTAMP WITH TIME ZONE": "timestamp with time zone",
    "INTERVAL": "interval",
    "UUID": "uuid",
    "BLOB": "bytea",
    "JSON": "jsonb",
}
NESTED = re.compile(r".*\]|(STRUCT|MAP|UNION)\(.*", re.DOTALL)
NUMERIC = re.compile(r"(?:DECIMAL|numeric)\((\d+),(\d+)\)")
# DuckDB hashes values of 64 bits or less without loss, and folds wider ones so that some pairs collide.
NARROW_DIGITS = 18
NARROW_TYPES = ("VARCHAR", "BOOLEAN", "INTEGER", "BIGINT", "DATE", "TIMESTAMP")


@dataclass(frozen=True)
class Column:
    name: str
    duckdb_type: str
    comment: str | None

    @property
    def postgres_type(self) -> str:
        if digits := NUMERIC.fullmatch(self.duckdb_type):
            return f"numeric({digits[1]},{digits[2]})"
        return "jsonb" if NESTED.fullmatch(self.duckdb_type) else POSTGRES_TYPES.get(self.duckdb_type, "text")

    @property
    def exported(self) -> str:
        """An expression whose text PostgreSQL reads back as the same value."""
        name = identifier(self.name)
        if self.duckdb_type == "BLOB":
            return rf"'\x' || hex({name})"
        return f"to_json({name})" if NESTED.fullmatch(self.duckdb_type) else name

    @property
    def hashed(self) -> str:
        digits = NUMERIC.fullmatch(self.duckdb_type)
        is_narrow = int(digits[1]) <= NARROW_DIGITS if digits else self.duckdb_type in NARROW_TYPES
        return identifier(self.name) + ("" if is_narrow else "::varchar")


def only_widens(old_type: str, new_type: str) -> bool:
    """Whether PostgreSQL can change the type without touching a row."""
    old, new = NUMERIC.fullmatch(old_type), NUMERIC.fullmatch(new_type)
    return bool(old and new and old[2] == new[2] and int(old[1]) < int(new[1]))
