"""Tells the exchange's files by their columns, and ISS's tables also by their block's name."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime

from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Grid
from clearing.reading.layout.expressions import evaluated
from clearing.reading.vocabulary import headers_for
from clearing.reading.workspace import Workspace, read_parquet

# The first format that has all its columns wins.
FORMATS = {
    "history": "secid tradedate settleprice",
    "securities": "secid minstep stepprice lasttradedate",
    "index_history": "boardid secid tradedate close",
    "tape": "secid tradeno tradetime price",
    "ticks": "<date> <time> <last> <vol>",
    "rates": "secid tradedate rate clearing",
    "calendar": "date is_work_day reason",
    "off_days": "tradedate is_traded",
    "all_off_days": "tradedate futures_workday",
    "fx_off_days": "tradedate currency_workday",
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
CALENDAR_FORMATS = ("calendar", "off_days", "all_off_days", "fx_off_days")
ISS_FORMATS = frozenset({"securities", "history", "index_history", "tape", "rates", *CALENDAR_FORMATS})
CURSOR = frozenset({"index", "total", "pagesize"})
# The moexalgo library renames these.
ISS_NAMES = {"ticker": "secid", "board": "boardid"}
PACKAGE_NAME = re.compile(r"FO\d{8}.*\.zip", re.IGNORECASE)


@dataclass(frozen=True)
class ExchangeFile:
    format: str
    grid: Grid
    # Where an ISS page lies in its whole answer.
    cursor: Record | None = None
    # When a list was downloaded, if a live table came with it.
    seen_at: datetime | None = None


def recognise(space: Workspace, grids: list[Grid]) -> tuple[list[ExchangeFile], list[Grid]]:
    """The exchange's tables among those of one document, kept for later, and the others."""
    files, others = [], []
    cursors = {grid.origin.names[-1]: grid for grid in grids if _names(grid) >= CURSOR}
    for grid in grids:
        as_iss = _with_iss_names(grid)
        if grid.mapping.describes_layout:
            others.append(grid)
        elif is_spread_report(_names(grid)):
            space.notices.append(f"{grid.origin.label}: left out, as f04 has the legs of every spread trade.")
        elif not _is_iss_aside(as_iss) and (format_ := _format(as_iss)):
            block = cursors.get(f"{grid.origin.names[-1]}.cursor")
            cursor = next(records(space, block), None) if block else None
            kept = replace(as_iss, select=f"from {read_parquet(space.write_parquet(evaluated(space, grid).select))}")
            files.append(
                ExchangeFile(format_, kept, cursor, _seen_at(space, grids) if format_ == "securities" else None)
            )
        elif (
            _is_live(as_iss)
            and "secid" in _names(as_iss)
            and ("settleprice" in _names(grid) or _block(grid) == "marketdata")
        ):
            space.notices.append(f"{grid.origin.label}: left out, as live prices are not settlement prices.")
        else:
            others.append(grid)
    # An ISS answer comes with blocks about itself.
    is_iss = any(file.format in ISS_FORMATS for file in files) or any(_block(grid) == "marketdata" for grid in grids)
    return files, [grid for grid in others if not (is_iss and _is_iss_aside(grid))]


def is_spread_report(columns: Collection[str]) -> bool:
    """multilegf04, multileg_deal or multileg_dict. The first has f04's columns, and the price of its first leg."""
    return "isin" in columns and ("price1" in columns or "isin_leg" in columns)


def comes_with(grid: Grid, files: list[ExchangeFile]) -> bool:
    """A further block of an ISS answer, or a further report in one of the clearing house's packages."""
    *outer, name = grid.origin.names
    is_block = bool(grid.origin.inside and re.fullmatch(r"[a-z_.]+", name))
    is_packed = any(map(PACKAGE_NAME.fullmatch, outer))
    return is_packed or (is_block and any(file.format in ISS_FORMATS for file in files))


def _names(grid: Grid) -> set[str]:
    return {name.strip().lower() for name in grid.header}


def _with_iss_names(grid: Grid) -> Grid:
    renamed = {name: own for name, own in ISS_NAMES.items() if own not in _names(grid)}
    return replace(grid, header=tuple(renamed.get(name.strip().lower(), name) for name in grid.header))


def _format(grid: Grid) -> str | None:
    barred = (
        ("history", "index_history")
        if _is_live(grid)
        else ("securities",)
        if grid.origin.names[-1] == "history"
        else ()
    )
    format_ = next(
        (name for name in FORMATS if name not in barred and _names(grid) >= set(FORMATS[name].split())), None
    )
    parties = {name for column in ("account", "buyer", "seller") for name in headers_for(column)}
    if format_ == "tape" and parties.intersection(grid.folded_header):
        # The market's tape names nobody, so these are the user's own trades.
        return None
    # monsettl has mon's very columns, but shows the state at 20:00.
    return "monsettl" if format_ == "mon" and any("monsettl" in name.lower() for name in grid.origin.names) else format_


def _block(grid: Grid) -> str:
    """The name of an ISS block, or of the file that one was saved to."""
    return re.split(r"[^a-z]", grid.origin.names[-1].lower())[0]


def _is_live(grid: Grid) -> bool:
    """ISS calls the file of a history `securities` too, so that name tells only as a block's."""
    block = grid.origin.names[-1]
    return block != "history" and (
        block == "securities" or _block(grid) == "marketdata" or bool(_names(grid) & LIVE_COLUMNS)
    )


def _is_iss_aside(grid: Grid) -> bool:
    block = grid.origin.names[-1]
    return block in ("dataversion", "marketdata") or block.endswith(
        (".cursor", ".dates", ".current", ".list", "_yields")
    )


def _seen_at(space: Workspace, grids: list[Grid]) -> datetime | None:
    live = (record for grid in grids if "systime" in _names(grid) for record in records(space, grid))
    return max((record.moment("systime") for record in live if record.text("systime").strip("0-: ")), default=None)
