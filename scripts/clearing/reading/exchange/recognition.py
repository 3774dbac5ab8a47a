"""Tells the exchange's files by their columns."""

from dataclasses import dataclass, replace

from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Grid
from clearing.reading.workspace import Workspace, read_parquet

# The first format that has all its columns wins.
FORMATS = {
    "securities": "secid minstep stepprice lasttradedate",
    "history": "secid tradedate settleprice",
    "tape": "secid tradeno tradetime price",
    "rates": "secid tradedate rate clearing",
    "calendar": "date is_work_day reason",
    "deals": "id_deal isin price vol kod_buy kod_sell",
    "o07": "date contract strike put tick_price tick",
    "f07": "date contract settl tick_price tick",
    "positions": "date kod account isin pos_end",
    "mon": "date kod account type amount_end",
    "payments": "kod type_pay pay",
}
ISS_FORMATS = frozenset({"securities", "history", "tape", "rates", "calendar"})
CURSOR = frozenset({"index", "total", "pagesize"})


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
        if not _is_iss_aside(grid) and (format_ := _format(grid)):
            block = cursors.get(f"{grid.origin.names[-1]}.cursor")
            cursor = next(records(space, block), None) if block else None
            kept = replace(grid, select=f"from {read_parquet(space.write_parquet(grid.select))}")
            files.append(ExchangeFile(format_, kept, cursor))
        else:
            others.append(grid)
    # An ISS answer comes with blocks about itself and about the live market.
    is_iss = any(file.format in ISS_FORMATS for file in files)
    return files, [grid for grid in others if not (is_iss and _is_iss_aside(grid))]


def _names(grid: Grid) -> set[str]:
    return {name.strip().lower() for name in grid.header}


def _format(grid: Grid) -> str | None:
    format_ = next((name for name, columns in FORMATS.items() if _names(grid) >= set(columns.split())), None)
    # monsettl has mon's very columns, but shows the state at 20:00.
    return "monsettl" if format_ == "mon" and any("monsettl" in name.lower() for name in grid.origin.names) else format_


def _is_iss_aside(grid: Grid) -> bool:
    block = grid.origin.names[-1]
    # The live market's block has a SETTLEPRICE too, which is not yet the day's.
    return (
        _names(grid) >= {"secid", "bid", "offer"}
        or block == "dataversion"
        or block.endswith((".cursor", ".dates", ".current", "_yields"))
    )
