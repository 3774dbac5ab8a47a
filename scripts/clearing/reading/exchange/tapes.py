"""The market's trades, from ISS or as Finam's ticks. They name no accounts, so they give each second's last price."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from clearing.base.problems import Problem
from clearing.reading.exchange.contracts import Contracts
from clearing.reading.exchange.holdings import Holdings, Lines
from clearing.reading.exchange.listings import codes_of
from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Origin
from clearing.reading.workspace import Workspace

# Finam names a file after its ticker and its first and last day.
FINAM_NAME = re.compile(r"(.+)_\d{6}_\d{6}.*")
FINAM_PREFIX = "SPFB."


@dataclass(frozen=True, slots=True)
class Tick:
    origin: Origin
    line: int
    day: date
    codes: tuple[str, ...]
    clock: str
    price: str
    # ISS numbers each contract's trades one by one. Finam's ticks have only their order.
    number: int
    is_on_market: bool


def ticks_in(space: Workspace, file: ExchangeFile) -> list[Tick]:
    space.notices.append(f"{file.label}: the market's trades give last prices, not trades of the book.")
    return [(_tick if file.format == "tape" else _finam_tick)(row, file.origin) for row in records(space, file.grid)]


def add_quotes(holdings: Holdings, contracts: Contracts, tapes: list[list[Tick]]) -> None:
    series: dict[tuple[date, str], list[Tick]] = defaultdict(list)
    for tick in (tick for ticks in tapes for tick in ticks):
        series[tick.day, contracts.code(tick.codes)].append(tick)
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
            place = ("quotes", after.origin.label, after.line)
            holdings.space.problems.append(Problem(cause, remedy, *place, key=instrument, value=gap))
    for origin, rows in quotes.items():
        holdings.add(origin, "quotes", rows)


def _tick(record: Record, origin: Origin) -> Tick:
    number, is_on_market = int(record.number("tradeno") or 0), not record.number("offmarketdeal")
    place = origin, record.line, record.day("tradedate"), codes_of(record) or ("",)
    return Tick(*place, record.text("tradetime"), record.digits("price"), number, is_on_market)


def _finam_tick(record: Record, origin: Origin) -> Tick:
    clock = record.text("<time>")
    if clock.isdigit() and len(clock) in (5, 6):
        clock = f"{clock[:-4]:0>2}:{clock[-4:-2]}:{clock[-2:]}"
    named = FINAM_NAME.fullmatch(origin.names[-1])
    if not (code := (record.text("<ticker>") or (named[1] if named else "")).removeprefix(FINAM_PREFIX)):
        raise record.fault("neither <TICKER> nor the file's name gives the contract")
    return Tick(origin, record.line, record.day("<date>"), (code,), clock, record.digits("<last>"), 0, True)


def _gaps(ticks: list[Tick]) -> Iterator[tuple[Tick, Tick]]:
    """Where numbers are skipped. A tape whose pages skip more often than not is numbered in some other way."""
    steps = [(before, after) for before, after in pairwise(ticks) if 0 < before.number < after.number]
    within_pages = [after.number - before.number > 1 for before, after in steps if before.origin == after.origin]
    if sum(within_pages) * 2 <= len(within_pages):
        yield from ((before, after) for before, after in steps if after.number - before.number > 1)


def _days_with_quotes(holdings: Holdings, contracts: Contracts, since: date) -> set[tuple[date, str]]:
    quoted, columns = f"quoted_at >= '{since}' and coalesce(bid, ask) is not null", "distinct quoted_at::date as day"
    rows = holdings.rows("quotes", quoted, f"{columns}, instrument")
    return {(row["day"], contracts.code((row["instrument"],))) for row in rows}
