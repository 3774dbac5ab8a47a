"""Expected rows, written as a small ledger."""

import re
from datetime import date, datetime
from decimal import Decimal

PARSERS = {
    r"-": lambda _: None,
    r"-?(0|[1-9]\d*)(\.\d+)?": Decimal,
    r"\d{4}-\d\d-\d\d": date.fromisoformat,
    r"\d{4}-\d\d-\d\dT[\d:]+": datetime.fromisoformat,
}


def table(text):
    """One tuple per line, of numbers, dates, moments (2026-06-02T14:00), words, and None for a dash."""
    return [tuple(map(_value, line.split())) for line in text.splitlines() if line.strip()]


def _value(word):
    return next((parse for pattern, parse in PARSERS.items() if re.fullmatch(pattern, word)), str)(word)
