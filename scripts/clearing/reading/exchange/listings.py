"""The exchange's contract lists, ISS securities, f07 and o07, in one shape."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal

from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Origin
from clearing.reading.workspace import Workspace

# The last trading day of a perpetual.
NEVER = date(2100, 1, 1)
# Si-12.26M171226CA85000: the underlying, margined or premium, the expiry, call or put, the style, the strike.
OPTION_CODE = re.compile(r"(?P<base>.+)(?P<kind>[MP])\d{6}(?P<type>[CP])(?P<style>[AE]) ?(?P<strike>-?[\d.]+)")
FUTURE_CODE = re.compile(r"(?P<asset>.+?)-\d\d?\.\d\d")
CALENDAR_SPREAD = re.compile(r".+-\d\d?\.\d\d-\d\d?\.\d\d")


@dataclass(frozen=True)
class Listing:
    origin: Origin
    record: Record
    format: str
    # The code that reports use, then the ticker if it is known and differs.
    codes: tuple[str, ...]
    # When the list was made. ISS does not always say.
    listed_at: datetime | None
    seen_at: datetime | None
    expiry: date | None
    delivery: date | None
    lot: Decimal | None
    tick_size: Decimal | None
    # In roubles, at some day's rate.
    tick_value: Decimal | None

    @property
    def is_option(self) -> bool:
        return self.format == "o07" or bool(self.record.text("optiontype"))

    @property
    def lacking(self) -> list[str]:
        """The file's columns that must be above zero and are not."""
        names = ("MINSTEP STEPPRICE LOTVOLUME" if self.format == "securities" else "tick tick_price lot_volume").split()
        values = (self.tick_size, self.tick_value, self.lot or self.is_option)
        return [name for name, value in zip(names, values, strict=True) if not value or value < 0]

    @property
    def asset(self) -> str:
        if stated := self.record.text("assetcode"):
            return stated
        if future := FUTURE_CODE.match(self.codes[0]):
            return future["asset"]
        option = OPTION_CODE.fullmatch(self.codes[0])
        return option["base"] if option else self.codes[0]


def codes_of(record: Record) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, (record.text("shortname", "contract"), record.text("secid")))))


def is_spread(record: Record) -> bool:
    """A calendar spread is traded as its two legs, and is no contract itself."""
    is_marked = record.cells.get("assetcode") == "" or record.text("multileg") == "1"
    return is_marked or bool(CALENDAR_SPREAD.fullmatch(record.text("shortname", "contract")))


def listings_in(space: Workspace, file: ExchangeFile) -> list[Listing]:
    rows = [record for record in records(space, file.grid) if not is_spread(record)]
    made_at = _made_at(file, rows) if file.format == "securities" else None
    listings = []
    for record in rows:
        if not (codes := codes_of(record)):
            raise record.fault("a contract has no code")
        expiry = record.optional_day("lasttradedate", "l_tradeday", "execution")
        expiry = expiry if expiry and expiry < NEVER else None
        listed_at = made_at if file.format == "securities" else datetime.combine(record.day("date"), time.min)
        dates = listed_at, file.seen_at, expiry, expiry and record.optional_day("lastdeldate", "execution")
        lot, size = record.number("lotvolume", "lot_volume"), record.number("minstep", "tick")
        tick_value = record.number("stepprice", "tick_price")
        listings.append(Listing(file.origin, record, file.format, codes, *dates, lot, size, tick_value))
    return listings


def _made_at(file: ExchangeFile, rows: list[Record]) -> datetime | None:
    """ISS securities carry no date but the moment when margins were last set."""
    if moments := [record.moment("imtime") for record in rows if record.text("imtime").strip("0-: ")]:
        return max(moments)
    named = re.search(r"(20\d\d)-?(\d\d)-?(\d\d)", file.origin.label)
    try:
        return datetime.fromisoformat("-".join(named.groups())) if named else None
    except ValueError:
        return None
