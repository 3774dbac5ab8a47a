"""One value as people write it, turned into the text that SQL casts without loss.

Only distinct values that are not already in that form come here.
"""

import re
import unicodedata

from clearing.base.project.declaration import Column
from clearing.reading.cells import moments, numbers
from clearing.reading.cells.habits import Habits
from clearing.reading.vocabulary import words
from clearing.reading.workspace import UnreadableError

INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad\x1a"))
NOTHING = frozenset({"-", "–", "—", "null", "none", "nan", "nat", "na", "n/a", "<na>", "\\n"})
SPREADSHEET_ERROR = re.compile(r"#(?:[A-ZА-Я/0_]+[!?]|N/A|Н/Д|#+)")
EXPONENT_FORM = re.compile(r"\d(?:[.,]\d+[eE]\+?|[eE]\+)\d+")
# As in `SiZ6 [FORTS: Фьючерсы]`.
QUIK_CLASS = re.compile(r"(?<=\S)\s+\[[^\[\]]+\]$")
# A spreadsheet may show an id as a number with thousands.
GROUPED_DIGITS = re.compile(r"[1-9][0-9]{0,2}([, \xa0\u202f])[0-9]{3}(\1[0-9]{3})*")
LOOK_ALIKES = frozenset("АВЕКМНОРСТУХаеорсух")
REST_OF_MARKET = "MARKET"
# A data frame makes floats of a column of whole numbers that has gaps. 12.000 may be twelve thousand.
WHOLE_FLOAT = re.compile(r"(?![0-9]{1,3}[.,]000$)([0-9]+)[.,]0+")
# What a workbook's reader puts in a cell that has no value of its own.
UNCALCULATED, MERGED = "#FORMULA!", "#MERGED!"


def tidy(text: str) -> str:
    """Without padding, invisible characters and the wrapping that keeps text from Excel's guesses."""
    text = unicodedata.normalize("NFC", text).translate(INVISIBLE)
    # Quotes that follow padding are the CSV's own.
    return wrapped[1] if (wrapped := re.fullmatch(r'(?:\s*=|\s+)"(.*)"\s*', text)) else text.strip()


def parse(written: str, column: Column, habits: Habits) -> str | None:
    """None for an empty cell. Raises UnreadableError."""
    text = tidy(written)
    if not text:
        return None
    if column.kind == "text" and not column.allowed:
        return text
    if text == MERGED:
        raise UnreadableError("the number is merged across rows: it may be each row's or their total", "Unmerge it.")
    if text == UNCALCULATED:
        raise UnreadableError("the formula was never calculated", "Open the workbook in Excel and save it.")
    if SPREADSHEET_ERROR.fullmatch(text):
        raise UnreadableError("the cell holds a spreadsheet error, not a value", "Mend the formula and save again.")
    text = text.removeprefix("'")
    if not column.required and text.casefold() in NOTHING and text.casefold() not in column.allowed:
        return None
    if column.allowed == ("cancelled",) and text.casefold() in words("value", "in_force"):
        return None
    if column.allowed and column.sql_type == "varchar":
        return _choice(text, column.allowed)
    match column.kind:
        case "boolean":
            return _choice(text, ("true", "false"))
        case "account":
            if text.upper() == REST_OF_MARKET and not column.required:
                return None
            return _account(text) if habits.keeps_account_case else _account(text).upper()
        case "id" if whole := WHOLE_FLOAT.fullmatch(text):
            if float(whole[1]) >= 2**53:
                raise _rounded()
            return whole[1]
        case "id":
            return re.sub(r"\D", "", text) if GROUPED_DIGITS.fullmatch(text) else _undamaged(text)
        case "code":
            text = QUIK_CLASS.sub("", text) if column.name in ("contract", "instrument") else text
            return _latin(_undamaged(text.upper() if is_currency(column) else text))
        case "date" | "timestamp" | "time" | "time_or_timestamp":
            return moments.parse(text, column.kind, habits)
    return numbers.parse(text, column, habits)


def is_currency(column: Column) -> bool:
    return column.name.endswith("currency")


def _spelling(text: str) -> str:
    text = text.casefold().replace("ё", "е")
    return re.sub(r"[\s_-]+", "_", re.sub(r"^0?(\d+)[:.](\d\d)(:00(\.0+)?)?$", r"\1:\2", text))


def _choices(allowed: tuple[str, ...]) -> dict[str, str]:
    others = {_spelling(word): value for value in allowed for word in words("value", value)}
    return others | {_spelling(value): value for value in allowed}


def _choice(text: str, allowed: tuple[str, ...]) -> str:
    if clock := moments.CLOCK.fullmatch(text):
        text = moments.clock_text(clock)
    if (choice := _choices(allowed).get(_spelling(text))) is None:
        raise UnreadableError("the value is not one of those allowed", f"Write one of: {', '.join(allowed)}.")
    return choice


def _rounded() -> UnreadableError:
    cause = "it was saved as a float or in scientific notation, and its last digits are lost"
    return UnreadableError(cause, "Export it again from its source, with the column formatted as text.")


def _undamaged(text: str) -> str:
    if EXPONENT_FORM.fullmatch(text):
        raise _rounded()
    if "\ufffd" in text or not text.replace("\xa0", " ").isprintable():
        raise UnreadableError("it holds a control or damaged character", "Type it again.")
    return text


def _latin(text: str) -> str:
    cyrillic = set(re.findall("[а-яёА-ЯЁ]", text))
    if cyrillic and (cyrillic <= LOOK_ALIKES or re.search("[A-Za-z]", text)):
        raise UnreadableError("a Cyrillic letter stands in a Latin code", "Type the code again in Latin letters.")
    return text


def _account(text: str) -> str:
    if re.fullmatch("[0-9A-Za-z]{7}", _latin(_undamaged(text))):
        return text
    if re.fullmatch(r"[0-9]{1,6}([.,]0)?", text):
        cause = "the account is shorter than 7 characters: a spreadsheet has probably dropped its leading zero"
        raise UnreadableError(cause, "Format the column as text and restore the zeros.")
    remedy = "Write it as XXYYZZZ, such as A101001, or map it under `values` in clearing.yml."
    raise UnreadableError("an account is 7 Latin letters or digits", remedy)
