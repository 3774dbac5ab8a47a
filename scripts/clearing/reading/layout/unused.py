"""Columns that no input uses. Most are harmless, but one that may hold a fee or a cancellation is an exception."""

from collections.abc import Iterator
from pathlib import Path

from clearing.database.sql import literal
from clearing.quality.records import QualityWarning
from clearing.reading.cells.values import NOTHING
from clearing.reading.grid import Grid
from clearing.reading.layout.header_faults import unused_columns
from clearing.reading.layout.headers import Layout
from clearing.reading.layout.mapping import quoted
from clearing.reading.vocabulary import IN_FORCE, SPELLINGS
from clearing.reading.workspace import Workspace, day_of, read_parquet

# In RE2, which has no word boundary for Cyrillic.
FEE_WORDS = (
    r"комисс|комис\.|(^|\PL)сбор|вознагражд|"
    r"(^|\PL)(fees?|comm)(\PL|$)|(exchange|broker|clearing|total)fee|comm?iss?ion|brokerage"
)
CANCELLATION_WORDS = (
    r"отмен|аннулир|сторн|(^|\PL)(снят|удал[её]н|void|bust)|cancel|storno|revers(ed|al)|deleted|rejected"
)
STATUS_WORDS = r"статус|состояние|status|(^|\PL)state(\PL|$)"
# What such a column holds on a row that it says nothing about.
QUIET_VALUES = IN_FORCE | {"false", *SPELLINGS["false"].split(", "), *NOTHING}
EXAMPLE_LETTERS = 40


def report_unused(space: Workspace, grid: Grid, layout: Layout, parquet: Path) -> None:
    """`parquet` holds the typed rows, which give each line's day."""
    table, unused = layout.table, unused_columns(grid, layout)
    if not unused:
        return
    names = ", ".join(grid.header[at] for at in unused)
    space.notices.append(f"{grid.origin.label}: {table.name} has no use for the columns {names}.")
    rows = f"(select source_line, {day_of(table)} as day from {read_parquet(parquet)})"
    for at in unused:
        for subject, condition in _suspicions(space, grid, at):
            days = space.db.execute(f"""
                select day, min_by(c{at}, line)
                from (select line, c{at} from ({grid.select}) where {condition}) join {rows} on line = source_line
                group by day order by day""").fetchall()
            for day, example in days:
                message = (
                    f"{grid.origin.label}: the column {quoted(grid.header[at])} is not used, but may hold {subject}, "
                    f"such as {quoted(example[:EXAMPLE_LETTERS])}. Map it or ignore it under `files` in clearing.yml."
                )
                warning = QualityWarning(table.market, day, "unused_column", None, None, grid.header[at], message)
                space.warn(grid.origin.file, table.name, warning)


def _suspicions(space: Workspace, grid: Grid, at: int) -> Iterator[tuple[str, str]]:
    """What the column may hold, and the SQL that is true of the rows that hold it."""
    value = f"lower(trim(c{at}))"
    is_filled = (
        rf"regexp_matches(c{at}, '[1-9\pL]') and {value} not in ({', '.join(map(literal, sorted(QUIET_VALUES)))})"
    )
    for subject, words, name_words in (
        ("a fee", FEE_WORDS, FEE_WORDS),
        ("a cancellation", CANCELLATION_WORDS, f"{CANCELLATION_WORDS}|{STATUS_WORDS}"),
    ):
        is_named = space.value(f"select regexp_matches({literal(grid.header[at].lower())}, {literal(name_words)})")
        yield subject, is_filled if is_named else f"regexp_matches({value}, {literal(words)})"
