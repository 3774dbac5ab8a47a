"""The reports that can be compared, and how a file is told to be one of them."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from clearing.reading.exchange.recognition import FORMATS

KEYS = ("date", "kod", "account", "type", "isin", "contract", "id_deal", "type_pay")
# A payment's texts, which each side words in its own way.
LABELS = ("name", "comment", "purpose")


@dataclass(frozen=True)
class Layout:
    name: str
    # The macro in sql/shapes.sql that gives its rows their keys.
    shape: str
    # Its name in the reader's FORMATS.
    format: str
    # Columns that tell it from the next layout of that format, where the file's name does not.
    marks: tuple[str, ...] = ()
    # Our rows, if not those of the view with its name.
    source: str | None = None
    is_weekend: bool = False

    @cached_property
    def required(self) -> list[str]:
        return list(dict.fromkeys(["date", *FORMATS[self.format].split()]))

    @property
    def filled(self) -> list[str]:
        """The columns in which no cell may be empty."""
        return [name for name in self.required if name in KEYS] + ["account", "type"] * (self.shape == "payments")

    @property
    def ours(self) -> str:
        return self.source or f"reports.{self.name}"


WEEKEND = "(select * exclude (is_option) from reports.weekend_deals where is_option = {})"
LAYOUTS = {
    layout.name: layout
    for layout in (
        Layout("mon", "money", "mon"),
        Layout("monsettl", "money", "mon"),
        Layout("monsettlcl", "money", "mon", source="reports.monsettl"),
        Layout("opos", "positions", "positions", ("prem", "pos_endcir")),
        Layout("fpos", "positions", "positions"),
        Layout("charges", "payments", "payments", ("settl_date",)),
        Layout("pay", "payments", "payments"),
        Layout("o04", "deals", "deals", ("prem_buy", "prem_sell")),
        Layout("f04", "deals", "deals"),
        Layout("o07", "contracts", "o07"),
        Layout("f07", "contracts", "f07"),
        Layout("weekend_f04", "deals", "deals", source=WEEKEND.format(False), is_weekend=True),
        Layout("weekend_o04", "deals", "deals", source=WEEKEND.format(True), is_weekend=True),
    )
}
FILE_NAME = re.compile(
    r"(?<![a-z])(monsettlcl|monsettl|mon|[fo]pos|pay|charges|[fo]0[47])_?([0-9a-z]{7}|[0-9a-z]{4})?(?![0-9a-z])",
    re.IGNORECASE,
)


def named_in(names: list[str], header: Collection[str] = ()) -> tuple[Layout | None, str | None]:
    """The report and the firm that a sheet's or a file's name gives. XX00 is the clearing firm XX.

    People put dates before a name and add sheets of their own, so any name but the start of the table's own counts
    only if that report's columns are there, or all but one.
    """

    def absent(match: re.Match[str]) -> int:
        return sum(name not in header for name in LAYOUTS[match[1].lower()].required)

    # The innermost name comes first, and within it the longest: "Mon 15 June monsettlA100".
    found = (sorted(FILE_NAME.finditer(name), key=lambda match: -len(match[1])) for name in reversed(names))
    fitting = [match for matches in found for match in matches if absent(match) <= 1]
    if not (match := min(fitting, key=absent, default=None) or FILE_NAME.match(names[-1])):
        return None, None
    firm = match[2] and match[2].upper()
    return LAYOUTS[match[1].lower()], firm[:2] if firm and firm[2:] == "00" else firm


def told_by(header: Collection[str]) -> Layout | None:
    fitting = (layout for layout in LAYOUTS.values() if all(name in header for name in layout.required))
    return next((each for each in fitting if not each.marks or any(mark in header for mark in each.marks)), None)
