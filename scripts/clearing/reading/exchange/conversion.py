"""Turns the exchange's files into rows of our inputs, in the order in which they depend on each other."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, datetime
from functools import cache

from clearing.project.declaration import inputs
from clearing.reading.exchange import calendars, iss, market_data, pages, reports, tapes
from clearing.reading.exchange.contracts import Contracts
from clearing.reading.exchange.holdings import Holdings
from clearing.reading.exchange.listings import LISTING_FORMATS, Listing, listings_in
from clearing.reading.exchange.recognition import CALENDAR_FORMATS, ExchangeFile
from clearing.reading.exchange.records import records
from clearing.reading.grid import Origin
from clearing.reading.workspace import UnreadableError, Workspace

TABLES = (
    *("contracts", "contract_rates", "calendar", "published_prices", "volatilities", "indicative_rates", "quotes"),
    *("trades", "opening_balances", "opening_positions", "collateral", "dividend_adjustments", "fx_calendar"),
)

# Finds the exchange's files of earlier deliveries in the folder.
Earlier = Callable[[], list[ExchangeFile]]


def read_exchange_files(holdings: Holdings, files: list[ExchangeFile], earlier: Earlier) -> None:
    """Adds pieces to `holdings`."""
    space, earlier = holdings.space, cache(earlier)
    for file in files:
        holdings.covers(file.grid.origin, ())
    _read_calendars(holdings, files, earlier)
    reports.refuse_collateral_counted_twice(holdings)
    if not files and not any(piece.table == "assets" for piece in holdings.pieces):
        return
    for file in _of(files, "history", "index_history", "rates", "tape", "ticks", "mon", "positions"):
        with _reporting(space, file):
            holdings.covers(
                file.grid.origin, (row.day("tradedate", "date", "<date>") for row in records(space, file.grid))
            )
    for file in _of(files, "margins"):
        with _reporting(space, file):
            holdings.covers(file.grid.origin, (row.moment("moment").date() for row in records(space, file.grid)))
    _check_pages(space, files, earlier)
    for file in _of(files, "rates"):
        with _reporting(space, file):
            iss.read_rates(holdings, file.grid)

    lists = _lists(space, files)
    for listings in lists:
        holdings.covers(listings[0].origin, (each.listed_at.date() for each in listings if each.listed_at))
    contracts = Contracts(holdings)
    contracts.add([listing for listings in lists for listing in listings])
    _apply_new_assets(holdings, contracts, earlier)

    prices = market_data.Prices(holdings, contracts)
    for file in _of(files, "history"):
        with _reporting(space, file):
            iss.read_history(prices, file.grid)
    for file in _of(files, "index_history"):
        with _reporting(space, file):
            iss.read_index_history(holdings, contracts, file.grid)
    _read_market_data(prices, lists, _of(files, "margins"), earlier)
    if ticks := _of(files, "tape", "ticks"):
        with _reporting(space, *ticks):
            tapes.read_tapes(holdings, contracts, ticks)
    for file in _of(files, "static_parameters"):
        space.notices.append(f"{file.grid.origin.label}: left out, as no input is made from static risk parameters.")
    _read_book(holdings, files)
    contracts.settle_used_codes()
    holdings.keep_other_days([file.grid.origin for file in files], TABLES)


def _of(files: list[ExchangeFile], *formats: str) -> list[ExchangeFile]:
    return [file for file in files if file.format in formats]


@contextmanager
def _reporting(space: Workspace, *files: ExchangeFile) -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        space.problems.append(error.problem(" or ".join(file.grid.origin.label for file in files)))


def _read_calendars(holdings: Holdings, files: list[ExchangeFile], earlier: Earlier) -> None:
    """The currency market's days wait in their file for a book that has that market, which they alone must not open."""
    fx_pieces = [piece for piece in holdings.pieces if inputs()[piece.table].market == "fx"]
    had_fx = any(inputs()[name].market == "fx" for name in holdings.landed)
    for file in _of(files, *CALENDAR_FORMATS):
        with _reporting(holdings.space, file):
            engines = ["futures", "currency"] if had_fx or fx_pieces else ["futures"]
            if not [each for each in engines if calendars.read_calendar(holdings, file.grid, each)]:
                holdings.space.notices.append(f"{file.grid.origin.label}: it has no days of this book's markets.")
    for file in _of(earlier(), *CALENDAR_FORMATS) if fx_pieces and not had_fx else ():
        calendars.read_calendar(holdings, file.grid, "currency", Origin(fx_pieces[0].file))


def _check_pages(space: Workspace, files: list[ExchangeFile], earlier: Earlier) -> None:
    def pages_of(candidates: list[ExchangeFile]) -> list[pages.Page]:
        found = []
        for file in candidates:
            with _reporting(space, file):
                found.append(pages.page_of(space, file))
        return [page for page in found if page]

    delivered = pages_of(files)
    if pages.missing_pages(delivered, []):
        # One corrected page comes alone.
        space.problems += pages.missing_pages(delivered, pages_of(earlier()))


def _lists(space: Workspace, files: list[ExchangeFile]) -> list[list[Listing]]:
    """Each contract list that is not empty, the oldest first."""
    lists = []
    for file in _of(files, *LISTING_FORMATS):
        with _reporting(space, file):
            lists.append(listings_in(space, file))
    return sorted(filter(None, lists), key=lambda listings: str(listings[0].listed_at))


def _apply_new_assets(holdings: Holdings, contracts: Contracts, earlier: Earlier) -> None:
    """A row of `assets` also serves the lists that came before it."""
    if not (piece := next((piece for piece in holdings.pieces if piece.table == "assets"), None)):
        return
    names = {row[name] for row in holdings.delivered_rows("assets") for name in ("asset", "perpetual")}
    listings = [each for listings in _lists(holdings.space, earlier()) for each in listings if each.asset in names]
    contracts.forget(listings)
    contracts.add(listings, Origin(piece.file))


def _read_market_data(
    prices: market_data.Prices, lists: list[list[Listing]], margins: list[ExchangeFile], earlier: Earlier
) -> None:
    if not lists and not margins:
        return
    holdings, contracts = prices.holdings, prices.contracts
    calendar = calendars.Calendar(holdings)
    days = [each.listed_at.date() for listings in lists for each in listings if each.listed_at]
    days += [day for file in margins for day in holdings.days[file.grid.origin.label]]
    rates = market_data.Rates(holdings, contracts, since=calendar.trading_day_before(min(days, default=date.max)))
    # Only its file tells when a list that is already landed was made.
    has_rivals = any(day in versions for day in set(days) for versions in rates.rows.values())
    latest: dict[tuple[date, str], datetime] = {}
    for listings in [*lists, *(_lists(holdings.space, _of(earlier(), "securities")) if has_rivals else ())]:
        for each in listings:
            if each.listed_at and each.record.text("initialmargin", "imnp"):
                place = each.listed_at.date(), each.codes[-1]
                latest[place] = max(each.listed_at, latest.get(place, each.listed_at))
    for listings in lists:
        try:
            if listings[0].format == "securities":
                market_data.read_securities(rates, prices, listings, calendar, latest)
            else:
                market_data.read_day_results(rates, prices, listings)
        except UnreadableError as error:
            holdings.space.problems.append(error.problem(listings[0].origin.label))
    for file in sorted(margins, key=lambda file: sorted(holdings.days[file.grid.origin.label])):
        with _reporting(holdings.space, file):
            market_data.read_margins(rates, file.grid)
    results = (each for listings in lists for each in listings if each.format != "securities")
    market_data.add_implied_rates(holdings, contracts, list(results))


def _read_book(holdings: Holdings, files: list[ExchangeFile]) -> None:
    space, states, deals = holdings.space, _of(files, "mon", "positions"), _of(files, "deals")
    opening = reports.opening_day(holdings, states) if states or deals else None
    results = _of(files, "monsettl", "payments")
    for file in states:
        if opening and opening in holdings.days[file.grid.origin.label]:
            with _reporting(space, file):
                reports.read_opening(holdings, file, opening)
            space.notices.append(f"{file.grid.origin.label}: taken as the opening state of {opening}.")
        else:
            results.append(file)
    if results:
        space.notices.append(
            f"Reports of the clearing house's results are not input: {len(results)}, such as "
            f"{results[0].grid.origin.label}. `clearing reconcile` compares them with the marts."
        )
    left_out: Counter[str] = Counter()
    for file in deals:
        with _reporting(space, file):
            left_out += reports.read_deals(holdings, file.grid, opening)
    if left_out:
        counts = ", ".join(f"{reason} {count}" for reason, count in left_out.items())
        space.notices.append(f"Rows of f04 and o04 that are not market trades to clear: {counts}.")
