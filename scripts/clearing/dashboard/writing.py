"""Gathers the sections and writes the page."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection
from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from clearing.dashboard import books, derivatives, fx, kase, timeline
from clearing.dashboard.parts import Section, cell, is_number
from clearing.exports.files import written_whole
from clearing.failures import FailedError
from clearing.warehouse import open_marts
from clearing.warehouse.queries import cleared_markets, rows

# Each is given its market's last cleared day up to the dashboard's.
MARKETS: dict[str, Callable[[DuckDBPyConnection, date], Section]] = {
    "derivatives": derivatives.section,
    "kase": kase.section,
    "fx": fx.section,
}


def write_dashboard(warehouse_dir: Path, day: date | None = None, out: Path | None = None) -> Path:
    """`out` is the file, or a folder for it."""
    with open_marts(warehouse_dir) as db:
        page = _page(db, day)
    out = out or warehouse_dir
    path = out / "dashboard.html" if out.is_dir() else out
    with written_whole(path) as draft:
        draft.write_text(page, encoding="utf-8")
    return path


def _page(db: DuckDBPyConnection, day: date | None) -> str:
    if day:
        cleared_markets(db, day)
    # The timeline is the present one, so a page of an earlier day leaves it out.
    today = Section("Today", tables=[] if day else timeline.tables(db))
    select = (
        "select market, max(trading_day) as last_day from marts.cleared_days where trading_day <= ? group by market"
    )
    last_days = {row.market: row.last_day for row in rows(db, select, day or date.max)}
    if not last_days:
        raise FailedError("No day is cleared yet, so there is nothing to show.")
    day = max(last_days.values())
    sections = [
        (section(db, last_days[name]), last_days[name]) for name, section in MARKETS.items() if name in last_days
    ]
    markets = [each if own == day else replace(each, title=f"{each.title}, after {own}") for each, own in sections]
    environment = Environment(
        loader=PackageLoader("clearing.dashboard", "page"), autoescape=True, undefined=StrictUndefined
    )
    environment.filters["cell"] = cell
    environment.tests["figure"] = is_number
    return environment.get_template("page.html.j2").render(
        day=day, today=today, books=books.section(db, last_days), markets=markets, plotly=get_plotlyjs()
    )
