"""Cells that a spreadsheet has rewritten go through the input reader's parsers, each distinct value once."""

import re
from collections import defaultdict
from collections.abc import Iterator

from clearing.base.database.sql import identifier, literal
from clearing.reading.cells import moments, numbers, values
from clearing.reading.cells.habits import Habits
from clearing.reading.workspace import UnreadableError, Workspace

READINGS = {"file_id": "int"} | dict.fromkeys(("column_name", "value", "plain", "cause", "remedy"), "varchar")
# Of each file, to see how it writes its numbers and dates.
SAMPLED_ROWS = 50
# A float holds a whole number exactly up to here.
EXACT_FLOAT = 2**53


def respell(space: Workspace, table: str, types: dict[str, str]) -> None:
    """Rewrites those cells in `faults` that have one meaning. The table `readings` says why the others have none."""
    db = space.db
    odd = db.execute("select distinct file_id, column_name, value from faults where value is not null").fetchall()
    habits = _habits(space, table, types, odd)
    source = space.write_rows(_readings(odd, types, habits), READINGS)
    db.execute(f"create or replace temporary table readings as from {source}")
    for (name,) in db.execute("select distinct column_name from readings where cause is null").fetchall():
        db.execute(f"""
            update {table} as given set {identifier(name)} = readings.plain
            from readings
            where
                readings.column_name = {literal(name)} and readings.cause is null
                and readings.file_id = given.file_id and readings.value = given.{identifier(name)}
        """)


def _habits(space: Workspace, table: str, types: dict[str, str], odd: list[tuple[int, str, str]]) -> dict[int, Habits]:
    sample = space.db.execute(f"""
        unpivot (
            select * exclude (line) from {table}
            qualify row_number() over (partition by file_id order by line) <= {SAMPLED_ROWS}
        ) on columns(* exclude (file_id))
    """).fetchall()
    habits: dict[int, Habits] = defaultdict(Habits)
    for file_id, name, value in (*sample, *odd):
        if types[name] == "DATE":
            habits[file_id].see_date(value)
        elif types[name] != "VARCHAR":
            habits[file_id].see_number(value)
    return habits


def _readings(
    odd: list[tuple[int, str, str]], types: dict[str, str], habits: dict[int, Habits]
) -> Iterator[tuple[object, ...]]:
    for file_id, name, value in odd:
        try:
            yield file_id, name, value, _plain(value, name, types[name], habits[file_id]), None, None
        except UnreadableError as error:
            yield file_id, name, value, None, error.cause, error.remedy


def _plain(written: str, name: str, sql_type: str, habits: Habits) -> str | None:
    text = values.tidy(written).removeprefix("'")
    if not text or text.casefold() in values.NOTHING:
        return None
    if sql_type == "DATE" or name == "time":
        return moments.parse(text, "time" if name == "time" else "date", habits)
    if sql_type != "VARCHAR" and not name.startswith("signs"):
        return f"{numbers.to_decimal(text, habits, numbers.FLOAT_DIGITS):f}"
    if values.EXPONENT_FORM.fullmatch(text):
        raise UnreadableError(
            "it was saved as a rounded number in scientific notation, and its digits are lost",
            "Compare the file as the clearing house gives it, not a spreadsheet's copy.",
        )
    # A data frame makes floats of a column of whole numbers that has gaps.
    whole = re.fullmatch(r"(\d{1,16})[.,]0+", text)
    return whole[1] if whole and int(whole[1]) <= EXACT_FLOAT else text
