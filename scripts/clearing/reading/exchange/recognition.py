"""Tells the exchange's files by their columns."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Grid
from clearing.reading.vocabulary import headers_for
from clearing.reading.workspace import Workspace, read_parquet

# The first format that has all its columns wins.
FORMATS = {
    "securities": "secid minstep stepprice lasttradedate",
    "history": "secid tradedate settleprice",
    "index_history": "boardid secid tradedate close",
    "tape": "secid tradeno tradetime price",
    "ticks": "<date> <time> <last> <vol>",
    "rates": "secid tradedate rate clearing",
    "calendar": "date is_work_day reason",
    "off_days": "tradedate is_traded",
    "all_off_days": "tradedate futures_workday",
    "margins": "moment symbol code initial_margin",
    "static_parameters": "tradedate assetcode mdtimeecl",
    "deals": "id_deal isin price vol kod_buy kod_sell",
    "o07": "date contract strike put tick_price tick",
    "f07": "date contract settl tick_price tick",
    "positions": "date kod account isin pos_end",
    "mon": "date kod account type amount_end",
    "payments": "kod type_pay pay",
}
CALENDAR_FORMATS = ("calendar", "off_days", "all_off_days")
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


def recognise(space: Workspace, grids: list[Grid]) -> tuple[list[ExchangeFile], list[Grid]]:
    """The exchange's tables among those of one document, kept for later, and the others."""
    files, others = [], []
    cursors = {grid.origin.names[-1]: grid for grid in grids if _names(grid) >= CURSOR}
    for grid in grids:
        as_iss = _with_iss_names(grid)
        if space.mappings.of(grid.origin.names).describes_layout:
            others.append(grid)
        elif is_spread_report(_names(grid)):
            space.notices.append(f"{grid.origin.label}: left out, as f04 has the legs of every spread trade.")
        elif not _is_iss_aside(as_iss) and (format_ := _format(as_iss)):
            block = cursors.get(f"{grid.origin.names[-1]}.cursor")
            cursor = next(records(space, block), None) if block else None
            kept = replace(as_iss, select=f"from {read_parquet(space.write_parquet(grid.select))}")
            files.append(ExchangeFile(format_, kept, cursor))
        else:
            others.append(grid)
    # An ISS answer comes with blocks about itself and about the live market.
    is_iss = any(file.format in ISS_FORMATS for file in files)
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
    format_ = next((name for name, columns in FORMATS.items() if _names(grid) >= set(columns.split())), None)
    parties = {name for column in ("account", "buyer", "seller") for name in headers_for(column)}
    if format_ == "tape" and parties.intersection(grid.folded_header):
        # The market's tape names nobody, so these are the user's own trades.
        return None
    # monsettl has mon's very columns, but shows the state at 20:00.
    return "monsettl" if format_ == "mon" and any("monsettl" in name.lower() for name in grid.origin.names) else format_


def _is_iss_aside(grid: Grid) -> bool:
    block = grid.origin.names[-1]
    # The live market's block has a SETTLEPRICE too, which is not yet the day's.
    return (
        _names(grid) >= {"secid", "bid", "offer"}
        or block == "dataversion"
        or block.endswith((".cursor", ".dates", ".current", ".list", "_yields"))
    )
