"""What the page is made of. Every figure is selected from the marts; the browser formats and translates it."""

from dataclasses import dataclass, field
from typing import Any, Literal

from duckdb import DuckDBPyConnection

ROWS_SHOWN = 1000
# Columns of our own vocabulary, which is translated. All other text is the user's, and is shown as it is.
WORD_COLUMNS = frozenset({
    "Action", "Cause", "Document", "Kind", "Market", "Mode", "Next step", "Outcome", "Payment",
    "Price source", "Session", "Side", "State", "Status", "Step", "Verdict",
})  # fmt: skip
KINDS = {"decimal": "amount", "date": "day", "timestamp": "moment", "boolean": "flag", "varchar": "text"}

Tone = Literal["good", "bad", "warning", "plain"]


@dataclass(frozen=True)
class Words:
    """An English sentence, in which {0}, {1} and so on stand for the values."""

    template: str
    values: tuple[object, ...] = ()


def words(template: str, *values: object) -> Words:
    return Words(template, values)


@dataclass(frozen=True)
class Tile:
    label: str
    value: str | Words
    note: str | Words
    tone: Tone = "plain"


@dataclass(frozen=True)
class Column:
    name: str
    kind: str


@dataclass(frozen=True)
class Table:
    title: str | Words
    columns: list[Column]
    rows: list[tuple[Any, ...]]
    total_rows: int
    page_rows: int = 10


@dataclass(frozen=True)
class Chart:
    """Lines or bars. With several `choices`, a menu picks which one's series are drawn."""

    title: str
    kind: Literal["lines", "band", "bars"]
    series: list[str]
    # Choice -> its x values, then one list per series. A band's first two series are its edges.
    choices: dict[str, list[list[str | None]]]


@dataclass(frozen=True)
class Answer:
    """To one of the morning's questions, which is the tile's label."""

    tile: Tile
    tables: list[Table] = field(default_factory=list)
    # Shown as it was printed, such as a refusal.
    quoted: str | None = None


@dataclass(frozen=True)
class Section:
    """A tab. The page leaves out a table or a chart that is empty."""

    title: str
    tiles: list[Tile] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    note: str | Words = ""


def table(db: DuckDBPyConnection, title: str | Words, select: str, *parameters: object) -> Table:
    """The first rows of an ordered query, whose column names are the header."""
    result = db.execute(f"{select} limit {ROWS_SHOWN}", list(parameters))
    columns, shown = columns_of(result), result.fetchall()
    total = len(shown)
    if total == ROWS_SHOWN:
        ((total,),) = db.execute(f"select count(*) from ({select})", list(parameters)).fetchall()
    return Table(title, columns, shown, total)


def columns_of(result: DuckDBPyConnection) -> list[Column]:
    def kind(name: str, sql_type: str) -> str:
        if name in ("Account", "Id"):
            return name.lower()
        return "word" if name in WORD_COLUMNS else KINDS.get(sql_type, "count")

    return [Column(name, kind(name, sql_type.id)) for name, sql_type, *_ in result.description]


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
    if kind == "bars":
        # A single bar compares nothing.
        choices = {choice: columns for choice, columns in choices.items() if len(columns[0]) > 1}
    return Chart(title, kind, series, choices)
