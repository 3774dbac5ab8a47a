"""What a format must provide. DuckDB turns rows into markup: a month of a large book has a hundred million cells,
which is too many for a library that takes them one by one in Python.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from pathlib import Path
from typing import Protocol

from clearing.publishing.statements.sections import Section

# `is_plain` tells text that needs no care.
# `plain` is text that stays text in XML and HTML, without the characters that XML cannot hold.
MACROS = r"""
    create temp macro is_plain(text) as regexp_full_match(text, '[\pL0-9.-]+');
    create temp macro plain(text) as regexp_replace(
        replace(replace(replace(text, '&', '&amp;'), '<', '&lt;'), '>', '&gt;'),
        '[\x00-\x08\x0B\x0C\x0E-\x1F\x{FFFE}\x{FFFF}]', ' ', 'g'
    )
"""


class Kind(Enum):
    TEXT = auto()
    DAY = auto()
    MOMENT = auto()
    COUNT = auto()
    PRICE = auto()
    MONEY = auto()

    @property
    def is_number(self) -> bool:
        return self in (Kind.COUNT, Kind.PRICE, Kind.MONEY)

    @classmethod
    def of(cls, sql_type: str) -> "Kind":
        if sql_type.startswith("DECIMAL"):
            return cls.MONEY if sql_type.endswith(",2)") else cls.PRICE
        return {"VARCHAR": cls.TEXT, "DATE": cls.DAY, "TIMESTAMP": cls.MOMENT, "BIGINT": cls.COUNT}[sql_type]


@dataclass(frozen=True)
class Cell:
    sql: str
    kind: Kind = Kind.TEXT
    # The title of a column of numbers, which stands to the right as they do.
    heads_numbers: bool = False


@dataclass(frozen=True)
class Table:
    """One section of one statement, in the format's markup."""

    name: str
    title: str
    kinds: Sequence[Kind]
    header: bytes
    rows: bytes
    row_count: int


@dataclass(frozen=True)
class Statement:
    account: str
    first_day: date
    last_day: date
    heading: bytes
    tables: Sequence[Table]


class Format(Protocol):
    suffix: str
    sections: Sequence[Section]

    def row(self, cells: Sequence[Cell], *, is_bold: bool = False) -> str:
        """A SQL expression for the row's markup."""

    def write(self, statement: Statement, path: Path) -> None: ...
