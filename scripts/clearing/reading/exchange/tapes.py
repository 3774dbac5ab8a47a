"""The market's trades, from ISS or as Finam's ticks. They name no accounts, so they give each second's last price."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from clearing.problems import Problem
from clearing.reading.exchange.contracts import Contracts
from clearing.reading.exchange.holdings import Holdings, Lines
from clearing.reading.exchange.listings import codes_of
from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Origin

# Finam names a file after its ticker and its first and last day.
FINAM_NAME = re.compile(r"(.+)_\d{6}_\d{6}.*")
FINAM_PREFIX = "SPFB."


@dataclass(frozen=True, slots=True)
class Tick:
    origin: Origin
    line: int
    clock: str
    price: str
    # ISS numbers each contract's trades one by one. Finam's ticks have only their order.
    number: int
    is_on_market: bool


def read_tapes(holdings: Holdings, contracts: Contracts, files: list[ExchangeFile]) -> None:
    series: dict[tuple[date, str], list[Tick]] = defaultdict(list)
    for file in files:
        origin = file.grid.origin
        for record in records(holdings.space, file.grid):
            code, tick = _tick(record, origin) if file.format == "tape" else _finam_tick(record, origin)
            series[record.day("tradedate", "<date>"), contracts.code(code)].append(tick)
        holdings.space.notices.append(f"{origin.label}: the market's trades give last prices, not trades of the book.")
    if not series:
        return
    quoted = _days_with_quotes(holdings, contracts, since=min(series)[0])
    quotes: dict[Origin, Lines] = defaultdict(list)
    for (day, instrument), ticks in series.items():
        # A quote is a whole snapshot, so a bare last price would blank the bids and asks of real quotes.
        if (day, instrument) in quoted:
            continue
        ticks.sort(key=lambda tick: tick.number)
        for tick in {tick.clock: tick for tick in ticks if tick.is_on_market}.values():
            row = {"quoted_at": f"{day} {tick.clock}", "instrument": instrument, "last": tick.price}
            quotes[tick.origin].append((tick.line, row))
        for before, after in _gaps(ticks):
            cause = "the tape lacks some trades, so last prices may be stale"
            remedy = "Download the missing page as well, or take the tape out of the folder."
            gap = f"between {before.number} at {before.clock} and {after.number} at {after.clock}"
            holdings.space.problems.append(
                Problem(cause, remedy, "quotes", after.origin.label, after.line, None, instrument, gap)
            )
    for origin, rows in quotes.items():
        holdings.add(origin, "quotes", rows)


def _tick(record: Record, origin: Origin) -> tuple[tuple[str, ...], Tick]:
    number, is_on_market = int(record.number("tradeno") or 0), not record.number("offmarketdeal")
    tick = Tick(origin, record.line, record.text("tradetime"), record.digits("price"), number, is_on_market)
    return codes_of(record) or ("",), tick


def _finam_tick(record: Record, origin: Origin) -> tuple[tuple[str, ...], Tick]:
    clock = record.text("<time>")
    if clock.isdigit() and len(clock) in (5, 6):
        clock = f"{clock[:-4]:0>2}:{clock[-4:-2]}:{clock[-2:]}"
    named = FINAM_NAME.fullmatch(origin.names[-1])
    if not (code := (record.text("<ticker>") or (named[1] if named else "")).removeprefix(FINAM_PREFIX)):
        raise record.fault("neither <TICKER> nor the file's name gives the contract")
    return (code,), Tick(origin, record.line, clock, record.digits("<last>"), 0, True)


def _gaps(ticks: list[Tick]) -> Iterator[tuple[Tick, Tick]]:
    """Where numbers are skipped. A tape whose pages skip more often than not is numbered in some other way."""
    steps = [(before, after) for before, after in pairwise(ticks) if 0 < before.number < after.number]
    within_pages = [after.number - before.number > 1 for before, after in steps if before.origin == after.origin]
    if sum(within_pages) * 2 <= len(within_pages):
        yield from ((before, after) for before, after in steps if after.number - before.number > 1)


def _days_with_quotes(holdings: Holdings, contracts: Contracts, since: date) -> set[tuple[date, str]]:
    search = (
        f"quoted_at >= '{since}' and coalesce(bid, ask) is not null",
        "distinct quoted_at::date as day, instrument",
    )
    rows = holdings.landed_rows("quotes", *search) + holdings.delivered_rows("quotes", *search)
    return {(row["day"], contracts.code((row["instrument"],))) for row in rows}
