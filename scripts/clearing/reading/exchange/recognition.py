"""Tells the exchange's files by their columns, and ISS's tables also by their block's name."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime

from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Grid, Origin
from clearing.reading.layout.expressions import evaluated
from clearing.reading.vocabulary import headers_for
from clearing.reading.workspace import Workspace, read_parquet

# The first format that has all its columns wins. A bar parts the columns of a format's variants.
FORMATS = {
    "history": "secid tradedate settleprice",
    "securities": "secid minstep stepprice lasttradedate",
    "index_history": "boardid secid tradedate close",
    "tape": "secid tradeno tradetime price",
    "ticks": "<date> <time> <last> <vol>",
    "rates": "secid tradedate rate clearing",
    "calendar": "date is_work_day reason|tradedate is_traded|tradedate futures_workday|tradedate currency_workday",
    "margins": "moment symbol code initial_margin",
    "static_parameters": "tradedate assetcode mdtimeecl",
    "deals": "id_deal isin price vol kod_buy kod_sell",
    "o07": "date contract strike put tick_price tick",
    "f07": "date contract settl tick_price tick",
    "positions": "date kod account isin pos_end",
    "mon": "date kod account type amount_end",
    "payments": "kod type_pay pay",
}
# Only a view of the market as it trades has these. Its SETTLEPRICE is not yet the day's.
LIVE_COLUMNS = frozenset({"bid", "offer", "last", "updatetime", "systime", "seqnum", "prevsettleprice", "imtime"})
ISS_FORMATS = frozenset({"securities", "history", "index_history", "tape", "rates", "calendar", "live"})
ISS_ASIDE = re.compile(r"dataversion|.*(\.cursor|\.dates|\.current|\.list|_yields)")
# The moexalgo library renames these.
ISS_NAMES = {"ticker": "secid", "board": "boardid"}


@dataclass(frozen=True, eq=False)
class ExchangeFile:
    format: str
    origin: Origin
    label: str
    grid: Grid
    # Where an ISS page lies in its whole answer.
    cursor: Record | None = None
    # When a list was downloaded, if a live table came with it.
    seen_at: datetime | None = None

    def days(self, space: Workspace) -> Iterator[date]:
        for row in records(space, self.grid):
            yield row.moment("moment").date() if self.format == "margins" else row.day("tradedate", "date", "<date>")


def recognise(space: Workspace, grids: list[Grid]) -> tuple[list[ExchangeFile], list[Grid]]:
    """The exchange's tables among those of one document, kept for later, and the others."""
    files, others = [], []
    blocks = {grid.origin.names[-1]: grid for grid in grids}
    for grid in grids:
        renamed = {name: own for name, own in ISS_NAMES.items() if own not in _names(grid)}
        as_iss = replace(grid, header=tuple(renamed.get(name.strip().lower(), name) for name in grid.header))
        origin, format_ = grid.origin, None if grid.mapping.describes_layout else _format(as_iss)
        if not format_:
            others.append(grid)
        elif format_ in ("spreads", "live"):
            reason = "live prices settle nothing" if format_ == "live" else "f04 has the legs of every spread trade"
            space.notices.append(f"{origin.label}: left out, as {reason}.")
            files.append(ExchangeFile(format_, origin, origin.label, grid))
        else:
            block = blocks.get(f"{origin.names[-1]}.cursor")
            cursor = next(records(space, block), None) if block else None
            kept = replace(as_iss, select=f"from {read_parquet(space.write_parquet(evaluated(space, grid).select))}")
            seen_at = max(_system_times(space, grids), default=None) if format_ == "securities" else None
            files.append(ExchangeFile(format_, origin, origin.label, kept, cursor, seen_at))
    # An ISS answer comes with blocks about itself.
    is_iss = any(file.format in ISS_FORMATS for file in files)
    return files, [grid for grid in others if not (is_iss and ISS_ASIDE.fullmatch(grid.origin.names[-1]))]


def is_spread_report(columns: Collection[str]) -> bool:
    """multilegf04, multileg_deal or multileg_dict. The first has f04's columns, and the price of its first leg."""
    return "isin" in columns and ("price1" in columns or "isin_leg" in columns)


def comes_with(grid: Grid, files: list[ExchangeFile]) -> bool:
    """A further block of an ISS answer, or a further report in one of the clearing house's packages."""
    *outer, name = grid.origin.names
    is_block = bool(grid.origin.inside and re.fullmatch(r"[a-z_.]+", name))
    is_packed = any(re.fullmatch(r"FO\d{8}.*\.zip", each, re.IGNORECASE) for each in outer)
    return is_packed or (is_block and any(file.format in ISS_FORMATS for file in files))


def _names(grid: Grid) -> set[str]:
    return {name.strip().lower() for name in grid.header}


def _format(grid: Grid) -> str | None:
    names, block = _names(grid), grid.origin.names[-1]
    if is_spread_report(names) or ISS_ASIDE.fullmatch(block):
        return "spreads" if is_spread_report(names) else None
    # ISS calls the file of a history `securities` too, so that name tells only as a block's.
    is_live = block != "history" and (block == "securities" or "marketdata" in block or bool(names & LIVE_COLUMNS))
    barred = {"history", "index_history"} if is_live else {"securities"} if block == "history" else set()
    fits = (name for name in FORMATS for each in FORMATS[name].split("|") if names.issuperset(each.split()))
    format_ = next((name for name in fits if name not in barred), None)
    if not format_ and is_live and "secid" in names and ("settleprice" in names or "marketdata" in block):
        return "live"
    parties = {name for column in ("account", "buyer", "seller") for name in headers_for(column)}
    if format_ == "tape" and parties.intersection(grid.folded_header):
        # The market's tape names nobody, so these are the user's own trades.
        return None
    # monsettl has mon's very columns, but shows the state at 20:00.
    return "monsettl" if format_ == "mon" and any("monsettl" in name.lower() for name in grid.origin.names) else format_


def _system_times(space: Workspace, grids: list[Grid]) -> Iterator[datetime]:
    live = (record for grid in grids if "systime" in _names(grid) for record in records(space, grid))
    return (record.moment("systime") for record in live if record.text("systime").strip("0-: "))
