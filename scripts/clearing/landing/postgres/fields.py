"""The columns of a source: how each travels as text, and which of them are the input's."""

from dataclasses import dataclass
from datetime import date

from clearing.base.database.sql import identifier, literal
from clearing.base.project.declaration import Column, Input
from clearing.landing.postgres.floats import FLOAT_DIGITS
from clearing.reading.vocabulary import folded, headers_for

DATED_TYPES = ("date", "timestamp", "timestamptz")
DECIMAL_TYPES = ("numeric", "money")


@dataclass(frozen=True)
class Field:
    """A column of a source, and PostgreSQL's name for its type."""

    name: str
    type: str

    def as_text(self, zone: str) -> str:
        """In PostgreSQL's SQL."""
        name = identifier(self.name)
        if self.type in FLOAT_DIGITS:
            # The shortest decimal that is this float, with no exponent. A direct cast would round it.
            return f"{name}::text::numeric::text"
        if self.type in DECIMAL_TYPES:
            return f"trim_scale({name}::numeric)::text"
        return f"({name} at time zone {literal(zone)})::text" if self.type == "timestamptz" else f"{name}::text"

    def as_day(self, zone: str) -> str:
        name = identifier(self.name)
        return f"({name} at time zone {literal(zone)})::date" if self.type == "timestamptz" else f"{name}::date"

    def is_from(self, day: date, zone: str) -> str:
        """The column stands bare, so that an index on it is used."""
        start = f"timestamp '{day}' at time zone {literal(zone)}" if self.type == "timestamptz" else f"date '{day}'"
        return f"{identifier(self.name)} >= {start}"

    def as_delivered(self, text: str) -> str:
        """In DuckDB's SQL. The reader doubts whether 1.234 is a thousand, and a fourth decimal says that it is not."""
        if self.type in (*FLOAT_DIGITS, *DECIMAL_TYPES):
            text = f"if({text} like '%.___', {text} || '0', {text})"
        return f"{text} as {identifier(self.name)}"


def places_of(table: Input, fields: list[Field]) -> dict[str, int]:
    """The position of each declared column that the source has, under any name that the file reader knows."""
    header = [folded(field.name) for field in fields]

    def spellings(column: Column) -> list[str]:
        return [name for name in (folded(column.name), *headers_for(column.name)) if name in header]

    return {column.name: header.index(found[0]) for column in table.columns if (found := spellings(column))}
