"""Files for people and other systems, written from the published marts. Each market has a module."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.exports import derivatives, fx, ofz
from clearing.failures import FailedError
from clearing.warehouse import open_marts

# Writes one day's files into a folder and returns them: none if the market has nothing for that day.
Exporter = Callable[[DuckDBPyConnection, date, Path], list[Path]]

# An exporter runs only if the warehouse has cleared a day of its market.
EXPORTERS: dict[str, Exporter] = {
    "derivatives": derivatives.export,
    "ofz": ofz.export,
    "fx": fx.export,
}


def write_reports(warehouse_dir: Path, day: date, out_dir: Path, firm: str | None = None) -> list[Path]:
    """Every market's files for a day, or one derivatives firm's. The same marts give the same bytes."""
    exporters: dict[str, Exporter] = {"derivatives": partial(derivatives.export, firm=firm)} if firm else EXPORTERS
    with open_marts(warehouse_dir) as db:
        spans = db.execute(
            "select market, min(trading_day), max(trading_day) from marts.cleared_days group by market order by market"
        ).fetchall()
        files = [file for market, _, _ in spans if market in exporters for file in exporters[market](db, day, out_dir)]
    if not files:
        cleared = [
            f"  {market}: cleared {first} to {last}" + ("" if market in EXPORTERS else "; it has no report files")
            for market, first, last in spans
        ]
        asked = f"firm {firm} on {day}" if firm else day
        raise FailedError("\n".join([f"There are no reports for {asked}.", *(cleared or ["No day is cleared yet."])]))
    return files
