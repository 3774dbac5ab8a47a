"""Turns the exchange's files into rows of our inputs, in the order in which they depend on each other."""

from collections import Counter
from collections.abc import Callable
from datetime import date, datetime
from functools import cache
from typing import TypeVar

from clearing.base.project.declaration import inputs
from clearing.reading.exchange import calendars, iss, market_data, reports, tapes
from clearing.reading.exchange.contracts import Contracts
from clearing.reading.exchange.holdings import Holdings
from clearing.reading.exchange.listings import Listing, listings_in
from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.grid import Origin

TABLES = (
    *("contracts", "contract_rates", "calendar", "published_prices", "volatilities", "indicative_rates", "quotes"),
    *("trades", "opening_balances", "opening_positions", "collateral", "dividend_adjustments", "fx_calendar"),
)

Files = list[ExchangeFile]
T = TypeVar("T")


class Conversion:
    """Adds pieces to `holdings`. `earlier` finds the exchange's files of earlier deliveries, or those named."""

    def __init__(self, holdings: Holdings, files: Files, earlier: Callable[..., Files]) -> None:
        self.holdings, self.space, self.files, self.earlier = holdings, holdings.space, files, cache(earlier)

    def run(self) -> None:
        holdings = self.holdings
        holdings.days |= {file.label: set() for file in self.files}
        self._read_calendars()
        reports.refuse_collateral_counted_twice(holdings)
        assets = next((piece for piece in holdings.pieces if piece.table == "assets"), None)
        if not self.files and not assets:
            return
        dated = "history index_history rates tape ticks mon positions margins"
        self._each(dated, lambda file: holdings.covers(file.origin, file.days(self.space)))
        if iss.missing_pages(pages := self._pages(self.files), []):
            # One corrected page comes alone.
            self.space.problems += iss.missing_pages(pages, self._pages(self.earlier()))
        self._each("rates", lambda file: iss.read_rates(holdings, file))

        lists = self._lists(self.files)
        for listings in lists:
            holdings.covers(listings[0].origin, (each.listed_at.date() for each in listings if each.listed_at))
        contracts = Contracts(holdings)
        contracts.add([listing for listings in lists for listing in listings])
        if assets:
            # A row of `assets` also serves the lists that came before it.
            names = {row[name] for row in holdings.delivered_rows("assets") for name in ("asset", "perpetual")}
            served = [each for listings in self._lists(self.earlier()) for each in listings if each.asset in names]
            contracts.forget(served)
            contracts.add(served, Origin(assets.file))

        prices = market_data.Prices(holdings, contracts)
        self._each("history", lambda file: iss.read_history(prices, file))
        self._each("index_history", lambda file: iss.read_index_history(holdings, contracts, file))
        self._read_market_data(prices, lists)
        tapes.add_quotes(holdings, contracts, self._each("tape ticks", lambda file: tapes.ticks_in(self.space, file)))
        for file in self._of("static_parameters"):
            self.space.notices.append(f"{file.label}: left out, as no input is made from static risk parameters.")
        self._read_book()
        contracts.settle_used_codes()
        holdings.keep_other_days([file.origin for file in self.files], TABLES)

    def _of(self, formats: str, files: Files | None = None) -> Files:
        return [file for file in (self.files if files is None else files) if file.format in formats.split()]

    def _each(self, formats: str, read: Callable[[ExchangeFile], T], files: Files | None = None) -> list[T]:
        """What `read` gives for each file of these formats that has no fault."""
        results = []
        for file in self._of(formats, files):
            with self.space.reporting(file.label):
                results.append(read(file))
        return results

    def _pages(self, files: Files) -> list[iss.Page]:
        paged = [file for file in files if file.cursor]
        return self._each(" ".join({file.format for file in files}), lambda file: iss.page_of(self.space, file), paged)

    def _lists(self, files: Files, formats: str = "securities f07 o07") -> list[list[Listing]]:
        """Each contract list that is not empty, the oldest first."""
        lists = self._each(formats, lambda file: listings_in(self.space, file), files)
        return sorted(filter(None, lists), key=lambda listings: str(listings[0].listed_at))

    def _read_calendars(self) -> None:
        """The currency market's days wait for a book that has that market, since alone they would open it."""
        holdings = self.holdings
        fx_files = [piece.file for piece in holdings.pieces if inputs()[piece.table].market == "fx"]
        had_fx = any(inputs()[name].market == "fx" for name in holdings.landed)
        engines = ["futures", "currency"] if had_fx or fx_files else ["futures"]

        def read(file: ExchangeFile) -> None:
            if not [engine for engine in engines if calendars.read_calendar(holdings, file, engine, file.origin)]:
                self.space.notices.append(f"{file.label}: it has no days of this book's markets.")

        self._each("calendar", read)
        waiting, heir = self.earlier() if fx_files and not had_fx else [], Origin(min(fx_files, default=""))
        self._each("calendar", lambda file: calendars.read_calendar(holdings, file, "currency", heir), waiting)

    def _read_market_data(self, prices: market_data.Prices, lists: list[list[Listing]]) -> None:
        holdings, contracts = self.holdings, prices.contracts
        margins = sorted(self._of("margins"), key=lambda file: sorted(holdings.days[file.label]))
        if not lists and not margins:
            return
        origins = [file.origin for file in margins] + [listings[0].origin for listings in lists]
        days = {day for origin in origins for day in holdings.days[origin.label]}
        calendar = calendars.Calendar(holdings)
        rates = market_data.Rates(holdings, contracts, since=calendar.trading_day_before(min(days, default=date.max)))
        # Only its file tells when a list that is already landed was made.
        rows = (versions[day] for versions in rates.rows.values() for day in days.intersection(versions))
        rivals = sorted({Origin.of_label(row["source_file"]).file for row in rows})
        latest: dict[tuple[date, str], datetime] = {}
        for listings in [*lists, *self._lists(self.earlier(*rivals) if rivals else [], "securities")]:
            for each in listings:
                if each.listed_at and each.record.text("initialmargin", "imnp"):
                    place = each.listed_at.date(), each.codes[-1]
                    latest[place] = max(each.listed_at, latest.get(place, each.listed_at))
        for listings in lists:
            with self.space.reporting(listings[0].origin.label):
                if listings[0].format == "securities":
                    market_data.read_securities(rates, prices, listings, calendar, latest)
                else:
                    market_data.read_day_results(rates, prices, listings)
        self._each("margins", lambda file: market_data.read_margins(rates, file), margins)
        results = [each for listings in lists for each in listings if each.format != "securities"]
        market_data.add_implied_rates(holdings, contracts, results)

    def _read_book(self) -> None:
        holdings, notices, states = self.holdings, self.space.notices, self._of("mon positions")
        opening = reports.opening_day(holdings, states) if self._of("mon positions deals") else None
        opened = [file for file in states if opening in holdings.days[file.label]]
        if opening:
            self._each("mon positions", lambda file: reports.read_opening(holdings, file, opening), opened)
        notices += [f"{file.label}: taken as the opening state of {opening}." for file in opened]
        if results := [each for each in self._of("mon positions monsettl payments") if each not in opened]:
            notices.append(
                f"Reports of the clearing house's results are not input: {len(results)}, such as "
                f"{results[0].label}. `clearing reconcile` compares them with the marts."
            )
        left_out = sum(self._each("deals", lambda file: reports.read_deals(holdings, file, opening)), Counter[str]())
        if counts := ", ".join(f"{reason} {count}" for reason, count in left_out.items()):
            notices.append(f"Rows of f04 and o04 that are not market trades to clear: {counts}.")
