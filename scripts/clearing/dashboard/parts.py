"""What a market puts on the dashboard. Every figure is selected from the marts."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any, Literal

from duckdb import DuckDBPyConnection

ROWS_SHOWN = 50


@dataclass(frozen=True)
class Tile:
    label: str
    value: str
    note: str
    tone: Literal["good", "bad", "warning", "plain"] = "plain"


@dataclass(frozen=True)
class Table:
    title: str
    header: list[str]
    rows: list[tuple[Any, ...]]
    total_rows: int
    when_empty: str


@dataclass(frozen=True)
class Chart:
    """Lines or bars. With several `choices`, a menu picks which one's series are drawn."""

    title: str
    kind: Literal["lines", "band", "bars"]
    series: list[str]
    # Choice -> its x values, then one list per series. A band's first two series are its edges.
    choices: dict[str, list[list[str | None]]]


@dataclass(frozen=True)
class Accounts:
    """Rows for the search box, as text: they stay out of the document until they match."""

    title: str
    header: list[str]
    is_figure: list[bool]
    # One line per row, with tabs between the cells.
    lines: str


@dataclass(frozen=True)
class Section:
    title: str
    tiles: list[Tile] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    accounts: Accounts | None = None


def table(db: DuckDBPyConnection, title: str, select: str, *parameters: object, when_empty: str = "None.") -> Table:
    """The first rows of an ordered query, whose column names are the header."""
    result = db.execute(f"{select} limit {ROWS_SHOWN}", list(parameters))
    header, shown = [column[0] for column in result.description], result.fetchall()
    ((total,),) = db.execute(f"select count(*) from ({select})", list(parameters)).fetchall()
    return Table(title, header, shown, total, when_empty)


def chart(
    db: DuckDBPyConnection, title: str, kind: Literal["lines", "band", "bars"], select: str, *parameters: object
) -> Chart:
    """From an ordered query of a choice, an x value and one column per series."""
    result = db.execute(select, list(parameters))
    series = [column[0] for column in result.description[2:]]
    choices: dict[str, list[list[str | None]]] = {}
    for choice, *point in result.fetchall():
        for values, value in zip(choices.setdefault(choice, [[] for _ in point]), point, strict=True):
            values.append(None if value is None else str(value))
    return Chart(title, kind, series, choices)


def accounts(db: DuckDBPyConnection, title: str, select: str, *parameters: object) -> Accounts:
    result = db.execute(select, list(parameters))
    header = [column[0] for column in result.description]
    is_figure = [str(column[1]).startswith(("DECIMAL", "BIGINT")) for column in result.description]
    return Accounts(title, header, is_figure, "\n".join(map(_line, result.fetchall())))


def _line(row: Sequence[object]) -> str:
    return "\t".join(" ".join(value.split()) if isinstance(value, str) else cell(value) for value in row)


def is_number(value: object) -> bool:
    return isinstance(value, Decimal | int) and not isinstance(value, bool)


def cell(value: object) -> str:
    if isinstance(value, Decimal):
        # At least kopecks, and no zeros past them.
        whole, _, fraction = f"{value:,f}".partition(".")
        return f"{whole}.{fraction.rstrip('0'):0<2}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M:%S}".removesuffix(":00")
    return "" if value is None else f"{value:,}" if isinstance(value, int) else str(value)
