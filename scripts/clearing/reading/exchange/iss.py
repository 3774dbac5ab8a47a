"""ISS answers other than the contract list: history, dividends and indicative rates, and their pages."""

from dataclasses import dataclass

from clearing.base.problems import Problem
from clearing.reading.exchange.contracts import Contracts
from clearing.reading.exchange.holdings import Holdings, Lines
from clearing.reading.exchange.listings import codes_of, is_spread
from clearing.reading.exchange.market_data import Prices
from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.exchange.records import records
from clearing.reading.workspace import Workspace

FIXINGS = {"tc": "14:00", "mc": "19:00"}
# The index of dividends that adjusts each perpetual.
DIVIDEND_INDICES = {"IMOEXDIV": "IMOEXF"}


def read_history(known: Prices, file: ExchangeFile) -> None:
    contracts = known.contracts
    prices: Lines = []
    for record in records(known.holdings.space, file.grid):
        # ISS writes 0 where there is no price.
        if is_spread(record) or not record.number("settleprice") or not (codes := codes_of(record)):
            continue
        contract = contracts.in_force(codes)
        is_perpetual = contract["kind"] == "perpetual" if contract else len(codes) == 1
        row = {"trading_day": record.day("tradedate"), "instrument": contracts.code(codes)}
        swap_rate = record.digits("swaprate") if is_perpetual else None
        prices.append((record.line, row | {"settlement_price": record.digits("settleprice"), "swap_rate": swap_rate}))
    known.add(file.origin, prices)


def read_index_history(holdings: Holdings, contracts: Contracts, file: ExchangeFile) -> None:
    """Only dividends are taken. An index's close is not the fixing at which its contracts settle."""
    dividends: Lines = []
    others = set()
    for record in records(holdings.space, file.grid):
        if not (perpetual := DIVIDEND_INDICES.get(record.text("secid"))):
            others.add(record.text("secid"))
        elif record.number("close") is not None:
            row = {"trading_day": record.day("tradedate"), "contract": contracts.code((perpetual,))}
            dividends.append((record.line, row | {"amount": record.digits("close")}))
    holdings.add(file.origin, "dividend_adjustments", dividends)
    if others:
        holdings.space.notices.append(f"{file.label}: closing prices such as {min(others)}'s settle nothing: left out.")


def read_rates(holdings: Holdings, file: ExchangeFile) -> None:
    rows = list(records(holdings.space, file.grid))
    rates: Lines = []
    for record in rows:
        currency, _, quoted_in = record.text("secid").partition("/")
        if quoted_in == "RUB" and (fixing := FIXINGS.get(record.text("clearing").lower())):
            row = {"trading_day": record.day("tradedate"), "currency": currency, "fixing": fixing}
            rates.append((record.line, row | {"rate": record.digits("rate")}))
    if left_out := len(rows) - len(rates):
        holdings.space.notices.append(f"{file.label}: rates of other currencies or hours are left out: {left_out}.")
    holdings.add(file.origin, "indicative_rates", rates)


@dataclass(frozen=True)
class Page:
    label: str
    format: str
    start: int
    rows: int
    total: int
    days: frozenset[str]
    instruments: frozenset[str]

    def goes_with(self, other: "Page") -> bool:
        """An answer is about one day or about one instrument."""
        is_same_subject = len(self.days | other.days) == 1 or len(self.instruments | other.instruments) == 1
        is_mixed = max(min(len(page.days), len(page.instruments)) for page in (self, other)) > 1
        return (self.format, self.total) == (other.format, other.total) and (is_same_subject or is_mixed)


def page_of(space: Workspace, file: ExchangeFile) -> Page:
    rows = list(records(space, file.grid))
    start, total = (int((file.cursor and file.cursor.number(name)) or 0) for name in ("index", "total"))
    days = frozenset(str(record.optional_day("tradedate")) for record in rows)
    return Page(file.label, file.format, start, len(rows), total, days, frozenset(row.text("secid") for row in rows))


def missing_pages(delivered: list[Page], others: list[Page]) -> list[Problem]:
    """A page that is missing would silently leave contracts without prices."""
    problems = {}
    for page in delivered:
        answer = [other for other in (*delivered, *others) if page.goes_with(other)]
        reached = 0
        for other in sorted(answer, key=lambda each: each.start):
            if other.start <= reached:
                reached = max(reached, other.start + other.rows)
        # A script that pages until the answer is empty saves one page past the end.
        if reached < page.total and page.start < page.total:
            subject = ", ".join(page.days if len(page.days) == 1 else sorted(page.instruments)[:3])
            cause, value = f"a page of the ISS {page.format} is missing", f"start={reached} of {page.total} rows"
            remedy = "Download the page with that start as well, and put it beside the others."
            problems[cause, subject, reached] = Problem(cause, remedy, None, page.label, key=subject, value=value)
    return list(problems.values())
