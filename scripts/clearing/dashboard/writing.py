"""Gathers the sections and writes the page."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection
from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from clearing.dashboard import books, derivatives, fx, kase, ofz, timeline
from clearing.dashboard.parts import Section, cell, is_number
from clearing.exports.files import written_whole
from clearing.failures import FailedError
from clearing.warehouse import open_marts
from clearing.warehouse.queries import cleared_markets, rows

# Each is given its market's latest day up to the dashboard's.
MARKETS: dict[str, Callable[[DuckDBPyConnection, date], Section]] = {
    "derivatives": derivatives.section,
    "ofz": ofz.section,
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
    select = (
        "select market, max(trading_day) as last_day from marts.cleared_days where trading_day <= ? group by market"
    )
    last_days = {row.market: row.last_day for row in rows(db, select, day or date.max)}
    # The timeline is the present one, so a page of an earlier day leaves it out.
    has_today = not day and timeline.is_published(db)
    today = Section("Today", tables=timeline.tables(db) if has_today else [])
    open_days = timeline.open_days(db) if has_today else {}
    if not (last_days or open_days):
        raise FailedError("No day is cleared yet, so there is nothing to show.")
    # The derivatives' section shows a close, which an open day does not have.
    shown = last_days | {name: own for name, own in open_days.items() if name != "derivatives"}
    day = max((shown or open_days).values())

    def titled(name: str) -> Section:
        section, own = MARKETS[name](db, shown[name]), shown[name]
        note = f", {own} so far" if own != last_days.get(name) else f", after {own}" if own != day else ""
        return replace(section, title=section.title + note)

    markets = [titled(name) for name in MARKETS if name in shown]
    environment = Environment(
        loader=PackageLoader("clearing.dashboard", "page"), autoescape=True, undefined=StrictUndefined
    )
    environment.filters["cell"] = cell
    environment.tests["figure"] = is_number
    return environment.get_template("page.html.j2").render(
        day=day,
        is_open=day not in last_days.values(),
        today=today,
        books=books.section(db, shown or open_days),
        markets=markets,
        plotly=get_plotlyjs(),
    )
