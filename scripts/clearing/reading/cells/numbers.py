"""Numbers: exact, or refused."""

import re
from decimal import Decimal

from clearing.base.project.declaration import Column
from clearing.reading.cells.habits import ONE_GROUP, Habits
from clearing.reading.workspace import UnreadableError

NUMBER = re.compile(r"([+-]?)\s*([0-9.,][0-9.,\s'’]{0,60}?)(?:[eE]([+-]?[0-9]{1,3}))?")
ROUBLES = re.compile(r"^₽\s*|\s*(?:₽|руб\.?|р\.|rub)$", re.IGNORECASE)
MINUS_SIGNS = dict.fromkeys(map(ord, "−–‒"), "-")
# A binary float holds this many digits for certain; any further ones are noise.
FLOAT_DIGITS = 15
# The models multiply whole numbers as decimals of 15 digits.
INTEGER_DIGITS = {"bigint": 15, "integer": 9, "int": 9}


def digits_of(column: Column) -> tuple[int, int]:
    """How many digits the column holds before and after the decimal mark."""
    if column.kind in INTEGER_DIGITS:
        return INTEGER_DIGITS[column.kind], 0
    precision, scale = map(int, re.findall(r"\d+", column.kind))
    return precision - scale, scale


def parse(text: str, column: Column, habits: Habits) -> str:
    whole_digits, scale = digits_of(column)
    if column.name.endswith("_pct"):
        text = text.removesuffix("%").rstrip()
    if habits.market != "kase":
        text = ROUBLES.sub("", text)
    number = exact(text, habits, whole_digits, scale, scale)
    if column.positive and number <= 0:
        raise UnreadableError("the number must be above zero", "Check the value and its sign.")
    if column.not_negative and number < 0:
        raise UnreadableError("the number must not be negative", "Check the sign.")
    if column.percentage and not 0 <= number <= 100:
        raise UnreadableError("a percentage lies between 0 and 100", "Check the value.")
    return f"{number:.{scale}f}"


def exact(text: str, habits: Habits, whole_digits: int, scale: int, usual_scale: int) -> Decimal:
    """`usual_scale` is how many decimals such a number tends to have, which may settle what 1.234 is."""
    number = to_decimal(text, habits, usual_scale)
    if number and number.adjusted() >= whole_digits:
        raise UnreadableError(f"the number has more than {whole_digits} whole digits", "Check the value.")
    if _decimals(number) > scale and len(number.as_tuple().digits) > FLOAT_DIGITS and abs(number) < 10**10:
        number = Decimal(f"{number:.{FLOAT_DIGITS}g}")
    if _decimals(number) > scale:
        cause = f"the number has more than {scale} decimals" if scale else "the number is not whole"
        raise UnreadableError(cause, "Round it yourself; nothing is rounded here.")
    return number


def to_decimal(text: str, habits: Habits, scale: int) -> Decimal:
    text = text.translate(MINUS_SIGNS)
    if accounting := re.fullmatch(r"\((.+)\)|(.+)-", text):
        text = "-" + (accounting[1] or accounting[2])
    if not (parts := NUMBER.fullmatch(text)):
        raise _not_a_number()
    sign, body, exponent = parts.groups()
    mark = body[1] if exponent and body[1:2] in (".", ",") else _decimal_mark(body, habits, scale)
    whole, _, fraction = body.rpartition(mark) if mark else (body, "", "")
    if not re.fullmatch(r"\d*|\d{1,3}([.,\s'’])\d{3}(\1\d{3})*", whole) or not re.fullmatch(r"\d*", fraction):
        raise _not_a_number()
    if not whole and not fraction:
        raise _not_a_number()
    if exponent and int(exponent) > len(fraction):
        cause = "the number is in scientific notation, which has dropped its last digits"
        raise UnreadableError(cause, "Save it in full, with the column formatted as a number.")
    return Decimal(f"{sign}0{re.sub('[^0-9]', '', whole)}.{fraction}e{exponent or 0}")


def _decimal_mark(body: str, habits: Habits, scale: int) -> str | None:
    marks = re.findall("[.,]", body)
    if not marks or marks.count(marks[-1]) > 1:
        return None
    mark: str = marks[-1]
    if not ONE_GROUP.fullmatch(body):
        return mark
    if mark in habits.group_marks and mark not in habits.decimal_marks:
        return None
    # In a decimal-comma locale, 1.500 is no way to write an amount of one and a half.
    if mark == "." and scale and habits.decimal_marks != {","} and (scale >= 3 or not habits.decimal_comma):
        return mark
    # Nor is 7.000 a likely way to write a whole seven, unless other numbers show that the point marks decimals.
    if mark == "." and habits.decimal_marks == {"."}:
        return mark
    if mark == "," and habits.decimal_comma and (scale >= 3 or habits.decimal_marks):
        return mark
    remedy = "Write 1234 for a thousand, or 1,2340 for a fraction, or give the file a decimal_mark in clearing.yml."
    raise UnreadableError("the number is ambiguous: its mark may set off thousands or decimals", remedy)


def _decimals(number: Decimal) -> int:
    return len(f"{number:f}".partition(".")[2].rstrip("0"))


def _not_a_number() -> UnreadableError:
    return UnreadableError("the value is not a number", "Write it like 1234.56 or 1 234,56.")
