"""`clearing dashboard`: one self-contained page for the morning after a cleared day."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection
from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from clearing.dashboard import books, derivatives, fx, kase
from clearing.dashboard.parts import Section, cell, is_number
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
    with open_marts(warehouse_dir) as db:
        page = _page(db, day)
    out = out or warehouse_dir / "dashboard.html"
    # A browser may have the old page open.
    draft = out.with_name(f".{out.name}.draft")
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(page, encoding="utf-8")
        return draft.replace(out)
    except OSError as error:
        raise FailedError(f"The dashboard could not be written to {out}: {error.strerror}.") from error


def _page(db: DuckDBPyConnection, day: date | None) -> str:
    if day:
        cleared_markets(db, day)
    select = (
        "select market, max(trading_day) as last_day from marts.cleared_days where trading_day <= ? group by market"
    )
    last_days = {row.market: row.last_day for row in rows(db, select, day or date.max)}
    if not last_days:
        raise FailedError("No day is cleared yet, so there is nothing to show.")
    day = max(last_days.values())
    markets = [section(db, last_days[market]) for market, section in MARKETS.items() if market in last_days]
    environment = Environment(loader=PackageLoader(__name__, "page"), autoescape=True, undefined=StrictUndefined)
    environment.filters["cell"] = cell
    environment.tests["figure"] = is_number
    return environment.get_template("page.html.j2").render(
        day=day, books=books.section(db, day), markets=markets, plotly=get_plotlyjs()
    )
