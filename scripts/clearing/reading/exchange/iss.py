"""ISS answers other than the contract list: history, dividends, indicative rates and the calendar."""

from datetime import date, timedelta

from clearing.reading.exchange.contracts import Contracts
from clearing.reading.exchange.holdings import Holdings, Lines, shipped
from clearing.reading.exchange.listings import codes_of, is_spread
from clearing.reading.exchange.market_data import Prices
from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Grid

FIXINGS = {"tc": "14:00", "mc": "19:00"}
# The index of dividends that adjusts each perpetual.
DIVIDEND_INDICES = {"IMOEXDIV": "IMOEXF"}
OTHER_MARKETS = ("stock", "currency")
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


def read_index_history(holdings: Holdings, contracts: Contracts, grid: Grid) -> None:
    """Only dividends are taken. An index's close is not the fixing at which its contracts settle."""
    dividends: Lines = []
    others = set()
    for record in records(holdings.space, grid):
        if not (perpetual := DIVIDEND_INDICES.get(record.text("secid"))):
            others.add(record.text("secid"))
        elif record.number("close"):
            row = {"trading_day": record.day("tradedate"), "contract": contracts.code((perpetual,))}
            dividends.append((record.line, row | {"amount": record.digits("close")}))
    holdings.add(grid.origin, "dividend_adjustments", dividends)
    if others:
        holdings.space.notices.append(
            f"{grid.origin.label}: closing prices are not settlement prices, so those of {min(others)} "
            f"{'and others ' if len(others) > 1 else ''}are left out."
        )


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
        self._holidays = {(int(row["month_number"]), int(row["day_number"])) for row in shipped("fixed_holidays")}

    def trading_day_before(self, day: date) -> date:
        day -= DAY
        while self.statuses.get(day, self._assumed_status(day)) != "trading":
            day -= DAY
        return day

    def _assumed_status(self, day: date) -> str:
        return "closed" if (day.month, day.day) in self._holidays else _usual_status(day)


def _usual_status(day: date) -> str:
    return "trading" if day.weekday() < SATURDAY else "closed"


def read_calendar(holdings: Holdings, grid: Grid) -> None:
    """ISS lists only unusual days. Only days that change anything are landed, as each reopens the books."""
    listed = {
        record.day("date", "tradedate"): record
        for record in records(holdings.space, grid)
        if record.text("engine") in ("", "futures")
    }
    # Each market's off_days has the same columns, and ISS names the file after the market.
    if not listed or any(name.lower().startswith(OTHER_MARKETS) for name in grid.origin.names[-2:]):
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
    day = record.day("date", "tradedate")
    if (is_open := record.number("is_work_day", "is_traded", "futures_workday")) is None:
        return _usual_status(day)
    if not is_open:
        return "closed"
    belongs_elsewhere = record.optional_day("trade_session_date", "futures_trade_session_date") not in (None, day)
    return "weekend_session" if belongs_elsewhere or record.text("reason", "futures_reason") == "W" else "trading"
