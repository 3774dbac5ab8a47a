"""The calendar, the timetable and the terms, written out again rather than read from the seeds."""

from datetime import datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from math import floor

from kase.setting import DAYS, DAYS_AFTER, DAYS_BEFORE, NEW_TERMS_FROM

CALENDAR = DAYS_BEFORE + DAYS + DAYS_AFTER
INSTANT = timedelta(microseconds=1)
MAX_CARRY_DAYS = 2


def rounded(value):
    """To the tiyn, halves away from zero."""
    return Decimal(floor(abs(Fraction(value)) * 100 + Fraction(1, 2)) * (1 if value > 0 else -1)).scaleb(-2)


def trading_day(on, later=0):
    return [day for day in CALENDAR if day >= on][later]


def at(day, clock):
    return datetime.combine(day, time.fromisoformat(clock))


def opens(day):
    return at(CALENDAR[CALENDAR.index(day) - 1] + timedelta(1), "00:00")


def day_end(day):
    return at(day, "23:59:59")


def closes(day):
    return at(day + timedelta(1), "00:00")


def session_times(day, session):
    """Start, cut-off and end."""
    if session == "first":
        return at(day, "15:30"), at(day, "16:00"), at(day, "17:30" if day >= NEW_TERMS_FROM else "17:00")
    return at(day, "17:30"), at(day, "17:45"), at(day, "19:15" if day >= NEW_TERMS_FROM else "18:45")


def pool_of(trade, made_at, due_day):
    if trade["settle_code"] in ("Z0", "B0"):
        return "gross"
    if trade.get("mode") == "self_settlement":
        times = {session: session_times(due_day, session) for session in ("first", "second")}
        return next((session for session, (start, cut_off, _) in times.items() if start <= made_at < cut_off), "none")
    if made_at < at(due_day, "16:35" if trade["settle_code"] == "T0" else "15:30"):
        return "first"
    return "second" if made_at < at(due_day, "17:30") else "none"


def interest(value, asset, day):
    rate, year = ("27.125", 360) if day >= NEW_TERMS_FROM else ("25" if asset == "KZT" else "30", 365)
    return rounded(Fraction(value) * Fraction(rate) / 100 * (trading_day(day, 1) - day).days / year)
