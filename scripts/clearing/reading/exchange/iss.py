"""ISS answers other than the contract list: history, indicative rates, the calendar and the trade tape."""

from collections import defaultdict
from datetime import date, timedelta

from clearing.reading.exchange.contracts import Contracts
from clearing.reading.exchange.holdings import Holdings, Values, shipped
from clearing.reading.exchange.listings import codes_of, is_spread
from clearing.reading.exchange.market_data import Lines, Prices
from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Grid, Origin

FIXINGS = {"tc": "14:00", "mc": "19:00"}
SATURDAY = 5
DAY = timedelta(days=1)


def read_history(known: Prices, grid: Grid) -> None:
    contracts = known.contracts
    prices: Lines = []
    for record in records(known.holdings.space, grid):
        # ISS writes 0 where there is no price.
        if is_spread(record) or not record.number("settleprice") or not (codes := codes_of(record)):
            continue
        contract = contracts.in_force(codes)
        is_perpetual = contract["kind"] == "perpetual" if contract else len(codes) == 1
        row = {
            "trading_day": record.day("tradedate"),
            "instrument": contracts.code(codes),
            "settlement_price": record.digits("settleprice"),
            "swap_rate": record.digits("swaprate") if is_perpetual else None,
        }
        prices.append((record.line, row))
    known.add(grid.origin, prices)


def read_rates(holdings: Holdings, grid: Grid) -> None:
    rows = list(records(holdings.space, grid))
    rates: Lines = []
    for record in rows:
        currency, _, quoted_in = record.text("secid").partition("/")
        if quoted_in == "RUB" and (fixing := FIXINGS.get(record.text("clearing").lower())):
            row = {"trading_day": record.day("tradedate"), "currency": currency, "fixing": fixing}
            rates.append((record.line, row | {"rate": record.digits("rate")}))
    if left_out := len(rows) - len(rates):
        holdings.space.notices.append(
            f"{grid.origin.label}: rates that are not in roubles or not of 14:00 or 19:00 are left out: {left_out}."
        )
    holdings.add(grid.origin, "indicative_rates", rates)


class Calendar:
    def __init__(self, holdings: Holdings) -> None:
        self.statuses = {date.fromisoformat(row["date"]): row["status"] for row in shipped("calendar")}
        self.statuses |= {row["date"]: row["status"] for row in holdings.rows("calendar")}

    def trading_day_before(self, day: date) -> date:
        day -= DAY
        while self.statuses.get(day, _usual_status(day)) != "trading":
            day -= DAY
        return day


def _usual_status(day: date) -> str:
    return "trading" if day.weekday() < SATURDAY else "closed"


def read_calendar(holdings: Holdings, grid: Grid) -> None:
    """ISS lists only unusual days. Only days that change anything are landed, as each reopens the books."""
    listed = {
        record.day("date"): record
        for record in records(holdings.space, grid)
        if record.text("engine") in ("", "futures")
    }
    if not listed:
        holdings.space.notices.append(f"{grid.origin.label}: it has no days of the derivatives market.")
        return
    days = [min(listed) + DAY * offset for offset in range((max(listed) - min(listed)).days + 1)]
    holdings.covers(grid.origin, days)
    known = Calendar(holdings).statuses
    own = {row["date"] for row in holdings.delivered_rows("calendar")}
    rows: Lines = []
    line = 0
    for day in days:
        line, status = (listed[day].line, _status(listed[day])) if day in listed else (line, _usual_status(day))
        if day not in own and known.get(day) != status:
            rows.append((line, {"date": day, "status": status}))
    holdings.add(grid.origin, "calendar", rows)


def _status(record: Record) -> str:
    if not record.number("is_work_day"):
        return "closed"
    belongs_elsewhere = record.optional_day("trade_session_date") not in (None, record.day("date"))
    return "weekend_session" if belongs_elsewhere or record.text("reason") == "W" else "trading"


def read_tapes(holdings: Holdings, contracts: Contracts, grids: list[Grid]) -> None:
    """The tape names no accounts, so it is no part of the book. It gives each second's last price."""
    latest: dict[tuple[date, str, str], tuple[int, Origin, int, Values]] = {}
    for grid in grids:
        for record in records(holdings.space, grid):
            day, clock, instrument = (
                record.day("tradedate"),
                record.text("tradetime"),
                contracts.code(codes_of(record) or ("",)),
            )
            number = int(record.number("tradeno") or 0)
            key = (day, instrument, clock)
            if not record.number("offmarketdeal") and (key not in latest or latest[key][0] < number):
                row = {"quoted_at": f"{day} {clock}", "instrument": instrument, "last": record.digits("price")}
                latest[key] = (number, grid.origin, record.line, row)
        holdings.space.notices.append(
            f"{grid.origin.label}: the market's trades give last prices, not trades of the book."
        )
    if not latest:
        return
    # A quote is a whole snapshot, so a bare last price would blank the bids and asks of real quotes.
    search = (
        f"quoted_at >= '{min(latest)[0]}' and coalesce(bid, ask) is not null",
        "distinct quoted_at::date as day, instrument",
    )
    quoted = {
        (row["day"], contracts.code((row["instrument"],)))
        for row in holdings.landed_rows("quotes", *search) + holdings.delivered_rows("quotes", *search)
    }
    quotes: dict[Origin, Lines] = defaultdict(list)
    for (day, instrument, _), (_, origin, line, row) in latest.items():
        if (day, instrument) not in quoted:
            quotes[origin].append((line, row))
    for origin, rows in quotes.items():
        holdings.add(origin, "quotes", rows)
