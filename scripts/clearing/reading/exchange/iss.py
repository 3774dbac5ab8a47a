"""ISS answers other than the contract list: history, dividends and indicative rates."""

from clearing.reading.exchange.contracts import Contracts
from clearing.reading.exchange.holdings import Holdings, Lines
from clearing.reading.exchange.listings import codes_of, is_spread
from clearing.reading.exchange.market_data import Prices
from clearing.reading.exchange.records import records
from clearing.reading.grid import Grid

FIXINGS = {"tc": "14:00", "mc": "19:00"}
# The index of dividends that adjusts each perpetual.
DIVIDEND_INDICES = {"IMOEXDIV": "IMOEXF"}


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
