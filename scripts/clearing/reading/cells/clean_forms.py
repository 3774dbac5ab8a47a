"""The ways of writing a value that mean the same to `values.parse` and to a SQL cast, as RE2 patterns."""

import re

from clearing.base.database.sql import literal
from clearing.base.project.declaration import Column
from clearing.reading.cells import values
from clearing.reading.cells.habits import ONE_GROUP
from clearing.reading.cells.numbers import digits_of

MONTH_AND_DAY = r"(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31"
# The leap day of a century's first year is left to Python.
DAY = rf"(?:19|2\d)(?:\d\d-(?:{MONTH_AND_DAY})|(?:0[48]|[2468][048]|[13579][26])-02-29)"
CLOCK = r"(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d"
FORMS = {
    "id": r"[0-9A-Za-z][0-9A-Za-z_:-]*",
    "code": r"[0-9]+|[0-9A-Za-z]*[A-DF-Za-df-z][0-9A-Za-z_.-]*|[Ee][0-9A-Za-z_.-]*",
    "account": r"[0-9A-Z]{7}",
    "text": r"[!-<>-~](?:[ -~]*[!-~])?",
    "boolean": "true|false",
    "date": DAY,
    "time": CLOCK,
    "timestamp": rf"{DAY}[ T]{CLOCK}(?:\.\d{{1,6}})?",
    "time_or_timestamp": CLOCK,
}


def is_number(column: Column) -> bool:
    return column.kind not in FORMS


def must_be_filled(column: Column) -> bool:
    return column.required and column.default is None


def is_clean_value(column: Column, text: str) -> str:
    """SQL that tests one value."""
    test = f"regexp_full_match({text}, {literal(_form(column))})"
    if column.kind in ("id", "code") and not column.required:
        test += f" and lower({text}) not in ({', '.join(map(literal, sorted(values.NOTHING)))})"
    return test


def respelt(column: Column, text: str) -> str:
    """SQL for the clean form of a value as Russian programs write it, or null if it takes Python to tell."""
    if is_number(column):
        usual = r"-?(\d+|\d{1,3}([ \xa0]\d{3})+)([.,]\d+)?"
        is_usual = f"regexp_full_match({text}, '{usual}') and not regexp_full_match({text}, '-?{ONE_GROUP.pattern}')"
        clean = f"translate({text}, ', ' || chr(160), '.')"
    elif column.kind in ("date", "timestamp"):
        is_usual = f"substr({text}, 3, 1) = '.' and substr({text}, 6, 1) = '.'"
        clean = f"concat(substr({text}, 7, 4), '-', substr({text}, 4, 2), '-', left({text}, 2), substr({text}, 11))"
    else:
        return "null::varchar"
    return f"case when {is_usual} and {is_clean_value(column, clean)} then {clean} end"


def _form(column: Column) -> str:
    if column.allowed and column.sql_type == "varchar":
        return "|".join(map(re.escape, column.allowed))
    if is_number(column):
        return _number_form(column)
    return "[A-Z]+" if values.is_currency(column) else FORMS[column.kind]


def _number_form(column: Column) -> str:
    whole_digits, scale = digits_of(column)
    whole_digits = 2 if column.percentage else whole_digits
    fraction = rf"(?:\.\d{{1,{scale}}}0*)?" if scale else ""
    if column.positive:
        below_one = rf"|0\.\d{{0,{scale - 1}}}[1-9]0*" if scale else ""
        return rf"[1-9]\d{{0,{whole_digits - 1}}}{fraction}{below_one}"
    return rf"{'' if column.not_negative or column.percentage else '-?'}\d{{1,{whole_digits}}}{fraction}"
