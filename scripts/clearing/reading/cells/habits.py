"""What a table's unambiguous values show about how to read its ambiguous ones."""

import re
from dataclasses import dataclass
from functools import cached_property
from zoneinfo import ZoneInfo

from clearing.base.clock import time_zones

# 1,234 is a thousand in London and a little over one in Moscow.
ONE_GROUP = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
SLASHED_DATE = re.compile(r"(\d\d?)[/-](\d\d?)[/-](?:\d{4}|\d\d)(?!\d)")


def beyond_doubt(number: str) -> str:
    """A stored number is never ambiguous, so 1.234 is written in a way that says so."""
    return number + "0" if re.fullmatch(r"-?\d{1,3}\.\d{3}", number) else number


def may_be_ambiguous(text: str) -> bool:
    return bool(ONE_GROUP.fullmatch(_digits(text)) or SLASHED_DATE.match(text.strip()))


def _digits(text: str) -> str:
    return re.sub(r"[^\d., \xa0\u202f]", "", text).strip()


@dataclass
class Habits:
    market: str = ""
    semicolons: bool = False
    keeps_account_case: bool = False
    dotted_dates: bool = False
    day_first: bool = False
    month_first: bool = False
    decimal_marks: frozenset[str] = frozenset()
    group_marks: frozenset[str] = frozenset()

    @cached_property
    def zone(self) -> ZoneInfo:
        return time_zones().get(self.market) or time_zones()["derivatives"]

    @property
    def decimal_comma(self) -> bool:
        """Semicolons together with DD.MM.YYYY are how a decimal-comma locale saves."""
        return self.decimal_marks == {","} or (not self.decimal_marks and self.semicolons and self.dotted_dates)

    def obey(self, decimal_mark: str | None, dates: str | None) -> None:
        """What the user has said about the file overrules what its values suggest."""
        if decimal_mark:
            self.decimal_marks, self.group_marks = frozenset(decimal_mark), frozenset(".,") - {decimal_mark}
        if dates:
            self.day_first, self.month_first = dates == "day_first", dates == "month_first"

    def see_number(self, text: str) -> None:
        marks = re.findall("[.,]", digits := _digits(text))
        if not marks or ONE_GROUP.fullmatch(digits):
            return
        if marks.count(marks[-1]) == 1:
            self.decimal_marks |= {marks.pop()}
        self.group_marks |= set(marks)

    def see_date(self, text: str) -> None:
        if re.match(r"\d\d?\.\d\d?\.\d\d", text):
            self.dotted_dates = True
        elif slashed := SLASHED_DATE.match(text):
            self.day_first |= int(slashed[1]) > 12
            self.month_first |= int(slashed[2]) > 12
