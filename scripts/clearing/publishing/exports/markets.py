"""Runs the exporter of every market in the warehouse."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import default_memory_limit
from clearing.base.database.sql import literal
from clearing.base.failures import FailedError
from clearing.publishing.exports import derivatives, fx, kase, ofz
from clearing.warehouse import open_marts
from clearing.warehouse.markets import published_markets
from clearing.warehouse.queries import rows

# Writes those of a day's files that are final into a folder, and returns them. The text is a firm's code, or empty.
Exporter = Callable[[DuckDBPyConnection, date, Path, str], list[Path]]

EXPORTERS: dict[str, Exporter] = {
    "derivatives": derivatives.export,
    "ofz": ofz.export,
    "kase": kase.export,
    "fx": fx.export,
}
CLEARED = """
    select market, min(trading_day) as earliest, max(trading_day) as latest
    from marts.cleared_days group by market order by market
"""


def write_reports(
    warehouse_dir: Path,
    day: date,
    out_dir: Path,
    firm: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> list[Path]:
    """Every market's final files for a day, or one firm's. The same marts give the same bytes."""
    exporters = EXPORTERS | {"derivatives": partial(derivatives.export, progress=progress)}
    with open_marts(warehouse_dir) as db:
        db.execute(f"set memory_limit = {literal(default_memory_limit())}; set enable_progress_bar = false")
        published = sorted(published_markets(db) & EXPORTERS.keys())
        if files := [file for market in published for file in exporters[market](db, day, out_dir, firm or "")]:
            return files
        cleared = [f"  {span.market}: cleared {span.earliest} to {span.latest}" for span in rows(db, CLEARED)]
    asked = f"firm {firm} on {day}" if firm else day
    verdict = f"There are no reports for {asked}. A report is written only once its session has been cleared."
    raise FailedError("\n".join([verdict, *(cleared or ["No day is cleared yet."])]))
