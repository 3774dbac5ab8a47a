"""Dates and times, in the market's local time."""

import re
from datetime import date, datetime, time, timedelta, timezone

from clearing.reading.cells.habits import Habits
from clearing.reading.workspace import UnreadableError

CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?", re.IGNORECASE)
MOMENT = re.compile(
    rf"(?P<day>.+?)(?:T|,?\s+)(?P<clock>{CLOCK.pattern})\s*"
    r"(?P<zone>Z|MSK|МСК|UTC|GMT|(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?)?",
    re.IGNORECASE,
)
NAMED_OFFSETS = {"Z": 0, "UTC": 0, "GMT": 0, "MSK": 3, "МСК": 3}
MONTH_NAMES = "jan feb mar apr may jun jul aug sep oct nov dec янв фев мар апр мая июн июл авг сен окт ноя дек"
MONTHS = {name: index % 12 + 1 for index, name in enumerate(MONTH_NAMES.split())} | {"май": 5}
FIRST_YEAR = 1900


def parse(text: str, kind: str, habits: Habits) -> str:
    try:
        if clock := CLOCK.fullmatch(text):
            if kind.startswith("time") and kind != "timestamp":
                return _whole_seconds(_clock(clock))
            raise UnreadableError("there is a time but no date", "Write it like 2026-03-24 18:58:00.")
        if kind == "time":
            raise UnreadableError("the value is not a time of day", "Write it like 18:58:00.")
        if kind == "date":
            return to_date(text, habits).isoformat()
        moment = to_moment(text, habits)
        return moment.isoformat(" ") if kind == "timestamp" else f"{moment.date()} {_whole_seconds(moment.time())}"
    except (ValueError, OverflowError):
        raise impossible() from None


def impossible() -> UnreadableError:
    return UnreadableError("there is no such date or time", "Check the day, the month and the hour.")


def clock_text(clock: re.Match[str]) -> str:
    try:
        return _clock(clock).isoformat()
    except ValueError:
        return clock[0]


def to_date(text: str, habits: Habits) -> date:
    """A date, also when a program has added midnight to it."""
    if not (parts := MOMENT.fullmatch(text)):
        return _day(text, habits)
    if _written_moment(parts, habits).time() == time.min:
        return _day(parts["day"], habits)
    if (moment := to_moment(text, habits)).time() == time.min:
        return moment.date()
    raise UnreadableError("a date is wanted, but this has a time of day", "Write the date alone.")


def to_moment(text: str, habits: Habits) -> datetime:
    text = re.sub(r"^(\d{8})[T ]?(\d\d)(\d\d)(\d\d)(?!\d)", r"\1 \2:\3:\4", text)
    if not (parts := MOMENT.fullmatch(text)):
        _day(text, habits)
        cause = "the time of day is missing, and it decides the session"
        raise UnreadableError(cause, "Write it like 2026-03-24 18:58:00.")
    moment = _written_moment(parts, habits)
    if not parts["zone"]:
        return moment
    return moment.replace(tzinfo=_offset(parts["zone"].upper())).astimezone(habits.zone).replace(tzinfo=None)


def _written_moment(parts: re.Match[str], habits: Habits) -> datetime:
    clock = CLOCK.match(parts["clock"])
    assert clock
    return datetime.combine(_day(parts["day"], habits), _clock(clock))


def _offset(zone: str) -> timezone:
    if not (parts := re.search(r"([+-])(\d\d?):?(\d\d)?$", zone)):
        return timezone(timedelta(hours=NAMED_OFFSETS[zone]))
    gap = timedelta(hours=int(parts[2]), minutes=int(parts[3] or 0))
    return timezone(-gap if parts[1] == "-" else gap)


def _clock(parts: re.Match[str]) -> time:
    hour = int(parts[1])
    if parts[5] and hour <= 12:
        hour = hour % 12 + (12 if parts[5].lower() == "pm" else 0)
    return time(hour, int(parts[2]), int(parts[3] or 0), int((parts[4] or "").ljust(6, "0")[:6]))


def _whole_seconds(clock: time) -> str:
    if clock.microsecond:
        raise UnreadableError("the time has a fraction of a second", "Write whole seconds.")
    return clock.isoformat()


def _day(text: str, habits: Habits) -> date:
    text = re.sub(r"\s*г\.?$", "", text)
    if parts := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)", text) or re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        year, month, day = parts.groups()
    elif parts := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4}|\d\d)", text):
        day, month, year = parts.groups()
    elif parts := re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4}|\d\d)", text) or re.fullmatch(r"(\d\d?)-(\d\d?)-(\d{4})", text):
        day, month = _day_and_month(parts[1], parts[2], habits)
        year = parts[3]
    elif parts := re.fullmatch(r"(\d\d?)[-. ]([^\W\d]{3})[^\W\d]*\.?[-, ]*(\d{4}|\d\d)", text):
        day, month, year = parts.groups()
    elif parts := re.fullmatch(r"([^\W\d]{3})[^\W\d]*\.? (\d\d?),? (\d{4})", text):
        month, day, year = parts.groups()
    elif re.fullmatch(r"\d+([.,]\d+)?", text):
        cause = "a number stands where a date is wanted, such as a spreadsheet's day count"
        raise UnreadableError(cause, "Format the column as a date and save again.")
    else:
        raise UnreadableError("the value is not a date", "Write it like 2026-03-24 or 24.03.2026.")
    result = date(int(year) + (2000 if len(year) == 2 else 0), MONTHS.get(month.lower()) or int(month), int(day))
    if result.year < FIRST_YEAR:
        raise impossible()
    return result


def _day_and_month(first: str, second: str, habits: Habits) -> tuple[str, str]:
    if int(first) > 12 or int(first) == int(second):
        return first, second
    if int(second) > 12:
        return second, first
    if habits.day_first != habits.month_first:
        return (first, second) if habits.day_first else (second, first)
    cause = "the date is ambiguous: the day or the month may come first"
    raise UnreadableError(cause, "Write it like 2026-04-03 or 03.04.2026.")
