"""Prices, margins, fees and rates out of the exchange's contract lists."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date, datetime, time
from decimal import Decimal

from clearing.base.database.sql import literal
from clearing.reading.exchange.calendars import Calendar
from clearing.reading.exchange.contracts import Contracts
from clearing.reading.exchange.holdings import Holdings, Lines, Values
from clearing.reading.exchange.listings import Listing
from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.exchange.records import records
from clearing.reading.grid import Origin
from clearing.reading.workspace import UnreadableError

FEES = {"taker_fee": "buysellfee", "negotiated_fee": "negotiatedfee", "exercise_fee": "exercisefee"}
EVENING_FIXING = time(19)
# By then ISS shows the day's prices, even those that have not changed.
PRICES_ARE_OUT = time(20)
RATE_STEP = Decimal("1e-8")

# By day and ticker, the moment of the last list that gives a margin.
Latest = Mapping[tuple[date, str], datetime]


class Prices:
    """The 19:00 prices so far, by day and contract."""

    def __init__(self, holdings: Holdings, contracts: Contracts) -> None:
        self.holdings, self.contracts = holdings, contracts
        # Without the pieces that are added here, so that a year of daily files is not searched once for each.
        self.before = replace(holdings, pieces=list(holdings.pieces))
        self.days: dict[date, dict[str, Values]] = {}

    def add(self, origin: Origin, prices: Lines, fills_gaps: bool = False) -> None:
        """With `fills_gaps`, only where there is no price yet. A price never takes away a swap rate."""
        self._load({row["trading_day"] for _, row in prices} - self.days.keys())
        rows = []
        for line, row in prices:
            known, contract = self.days[row["trading_day"]], row["instrument"]
            if earlier := known.get(contract):
                if fills_gaps:
                    continue
                row |= {"instrument": earlier["instrument"], "swap_rate": row["swap_rate"] or earlier.get("swap_rate")}
            known[contract] = row
            rows.append((line, row))
        self.holdings.add(origin, "published_prices", rows)

    def _load(self, days: set[date]) -> None:
        if days:
            self.days |= {day: {} for day in days}
            wanted = f"fixing = '19:00' and trading_day in ({', '.join(map(literal, days))})"
            for row in self.before.rows("published_prices", wanted):
                self.days[row["trading_day"]][self.contracts.code((row["instrument"],))] = row


class Rates:
    """The `contract_rates` rows so far, by contract and first day."""

    def __init__(self, holdings: Holdings, contracts: Contracts, since: date) -> None:
        self.holdings, self.contracts = holdings, contracts
        self.rows: dict[str, dict[date, Values]] = defaultdict(dict)
        ends_on = "lead(valid_from, 1, 'infinity') over (partition by contract order by valid_from)"
        own = holdings.delivered_rows("contract_rates")
        self.delivered = {(contracts.code((row["contract"],)), row["valid_from"]) for row in own}
        self.made: set[tuple[str, date]] = set()
        for row in holdings.landed_rows("contract_rates", f"true qualify {ends_on} > '{since}'") + own:
            self.rows[contracts.code((row["contract"],))][row["valid_from"]] = row

    def in_force(self, contract: str, day: date) -> Values | None:
        days = [first for first in self.rows[contract] if first <= day]
        return self.rows[contract][max(days)] if days else None

    def add(self, origin: Origin, rates: Lines) -> None:
        """A row applies whole, so what the exchange does not say is taken over from the row in force."""
        rows = []
        for line, row in rates:
            contract, day = row["contract"], row["valid_from"]
            stated = {name: value for name, value in row.items() if value != ""}
            if (contract, day) in self.made:
                # A second list of the day can only fill the gaps of the first.
                gaps = {name: value for name, value in stated.items() if self.rows[contract][day].get(name) is None}
                self.rows[contract][day] |= gaps
                rows += [(line, gaps | {"contract": contract, "valid_from": day})] if gaps else []
            elif (contract, day) not in self.delivered and stated.keys() > {"contract", "valid_from"}:
                self.made.add((contract, day))
                kept = self.in_force(contract, day) or {}
                # The two sides' margins are set together, so an earlier day's long one is out of date.
                if "initial_margin" in stated and kept.get("valid_from") != day:
                    kept = kept | {"long_margin": None}
                self.rows[contract][day] = kept | stated
                rows.append((line, dict(self.rows[contract][day])))
        self.holdings.add(origin, "contract_rates", rows)


def read_securities(rates: Rates, known: Prices, listings: list[Listing], calendar: Calendar, latest: Latest) -> None:
    contracts, origin = rates.contracts, listings[0].origin
    if not (listed_at := listings[0].listed_at):
        if any(each.record.text("initialmargin", "imnp", *FEES.values()) for each in listings):
            cause = "neither IMTIME nor the file's name says from which day its margins and fees apply"
            raise UnreadableError(cause, "Download the list with IMTIME, or put the date in its name.")
        return
    day, previous_day = listed_at.date(), calendar.trading_day_before(listed_at.date())
    # Once margins are set in the evening, it is unclear which day's price is the previous one.
    priced = {previous_day: "prevsettleprice"} if listed_at.time() < EVENING_FIXING else {}
    priced |= {day: "settleprice_clr"} if calendar.trades_on(day) and _is_of_the_evening(listings, listed_at) else {}
    rows: Lines = []
    prices: Lines = []
    for listing in listings:
        record, contract = listing.record, contracts.code(listing.codes)
        # For an option, IMNP is the margin of an uncovered seller and IMBUY that of a buyer.
        short, long = record.digits("initialmargin", "imnp"), record.digits("imbuy")
        margin = {"contract": contract, "initial_margin": short, "long_margin": long}
        # The morning's margin is set from the previous day's close, so it can stand in for that day's.
        if not rates.in_force(contract, previous_day):
            rows.append((record.line, margin | {"valid_from": previous_day}))
        if listed_at >= latest.get((day, listing.codes[-1]), listed_at):
            fees = {name: record.digits(column) for name, column in FEES.items()}
            rows.append((record.line, margin | fees | {"valid_from": day}))
        for priced_on, column in priced.items():
            row = {"trading_day": priced_on, "instrument": contract, "settlement_price": record.number(column)}
            prices += [(record.line, row)] if row["settlement_price"] else []
    rates.add(origin, rows)
    known.add(origin, prices, fills_gaps=True)


def _is_of_the_evening(listings: list[Listing], listed_at: datetime) -> bool:
    """Until the day's prices are out, SETTLEPRICE_CLR repeats the previous day's."""
    pairs = ((each.record.number("settleprice_clr"), each.record.number("prevsettleprice")) for each in listings)
    has_moved = any(price and previous and price != previous for price, previous in pairs)
    if listed_at.time() >= EVENING_FIXING or not (seen_at := listings[0].seen_at):
        return has_moved or listed_at.time() >= EVENING_FIXING
    return seen_at >= datetime.combine(listed_at, EVENING_FIXING if has_moved else PRICES_ARE_OUT)


def read_margins(rates: Rates, file: ExchangeFile) -> None:
    """The margin list of the exchange's site. Its rates for high risk are the base rates."""
    rows: Lines = []
    for record in records(rates.holdings.space, file.grid):
        contract = rates.contracts.code((record.text("code"), record.text("symbol")))
        short, long = (record.digits(f"{side}_deposit_high_risk", "initial_margin") for side in ("sell", "buy"))
        row = {"valid_from": record.moment("moment").date(), "contract": contract}
        rows.append((record.line, row | {"initial_margin": short, "long_margin": long}))
    rates.add(file.origin, rows)


def read_day_results(rates: Rates, known: Prices, listings: list[Listing]) -> None:
    """f07 or o07."""
    holdings, contracts, origin = rates.holdings, rates.contracts, listings[0].origin
    prices: Lines = []
    margins: Lines = []
    volatilities: Lines = []
    for listing in listings:
        record, contract, day = listing.record, contracts.code(listing.codes), listing.record.day("date")
        if price := record.digits("settl", "theorprice"):
            row = {"trading_day": day, "instrument": contract, "settlement_price": price}
            if _expired_by_day(contracts, listing, listings):
                row["fixing"] = "14:00"
            prices.append((record.line, row | {"swap_rate": record.digits("swap_rate")}))
        elif volatility := record.digits("volat"):
            volatilities.append((record.line, {"trading_day": day, "contract": contract, "volatility_pct": volatility}))
        row = {"valid_from": day, "contract": contract, "initial_margin": record.digits("deposit")}
        margins.append((record.line, row))
    known.add(origin, prices)
    holdings.add(origin, "volatilities", volatilities)
    rates.add(origin, margins)
    _add_execution_prices(holdings, contracts, listings)


def _expiry_fixing(contract: Values) -> str:
    """A report does not say when its price was fixed, so an expiry time that is not established is the evening."""
    return "14:00" if contract["expiry_time"] == "14:00" else "19:00"


def _expired_by_day(contracts: Contracts, listing: Listing, listings: Iterable[Listing]) -> bool:
    """Where the expiry time is not established, a last tick value that is not at the evening's rate shows it."""
    day = listing.record.day("date")
    contract = contracts.in_force(listing.codes, day)
    if not (contract and listing.tick_value) or (contract["expiry_time"], contract["expiry_date"]) != ("unknown", day):
        return False
    evening = [
        (peer["tick_value"], other.tick_value)
        for other in listings
        if other.tick_value and other.record.day("date") == day and (peer := contracts.in_force(other.codes, day))
        if peer["tick_currency"] == contract["tick_currency"] and peer["expiry_date"] != day
    ]
    return bool(evening) and _shared_rate([*evening, (contract["tick_value"], listing.tick_value)]) is None


def _shared_rate(ticks: list[tuple[Decimal, Decimal]]) -> Decimal | None:
    """The rate that turns each foreign tick value into its rouble one, if one does. The largest has the most digits."""
    foreign, roubles = max(ticks)
    rate = (roubles / foreign).quantize(RATE_STEP)
    return rate if all(abs(foreign * rate - roubles) * 2 <= Decimal("1e-5") for foreign, roubles in ticks) else None


def _add_execution_prices(holdings: Holdings, contracts: Contracts, listings: list[Listing]) -> None:
    """A premium option expires against a fixing or an index, which no report lists. Our own o07 gives its price."""
    rows: dict[tuple[date, str, str], tuple[int, Values]] = {}
    for listing in listings:
        record, day = listing.record, listing.record.day("date")
        option = contracts.in_force(listing.codes, day)
        if not option or option["kind"] != "premium_option" or not (price := record.digits("execution_price")):
            continue
        underlying, fixing = option["underlying"], _expiry_fixing(option)
        if fixing != "19:00" or not contracts.in_force((underlying,)):
            row = {"trading_day": day, "instrument": underlying, "fixing": fixing, "settlement_price": price}
            rows[day, underlying, fixing] = record.line, row
    if rows:
        holdings.add(listings[0].origin, "published_prices", rows.values())


def add_implied_rates(holdings: Holdings, contracts: Contracts, listings: list[Listing]) -> None:
    """Where no indicative rate is given, f07's rouble tick value shows the one that the clearing house used."""
    ticks: dict[tuple[date, str, str], list[tuple[Decimal, Decimal, Listing]]] = defaultdict(list)
    for listing in listings:
        day = listing.record.day("date")
        contract = contracts.in_force(listing.codes, day)
        if contract and contract["tick_currency"] != "RUB" and listing.tick_value:
            fixing = _expiry_fixing(contract) if contract["expiry_date"] == day else "19:00"
            fixing = "14:00" if _expired_by_day(contracts, listing, listings) else fixing
            ticks[day, contract["tick_currency"], fixing].append((contract["tick_value"], listing.tick_value, listing))
    if not ticks:
        return
    known = holdings.rows("indicative_rates", f"trading_day >= '{min(ticks)[0]}'")
    rates: dict[Origin, Lines] = defaultdict(list)
    for key in sorted(ticks.keys() - {(row["trading_day"], row["currency"], row["fixing"]) for row in known}):
        if rate := _shared_rate([(foreign, roubles) for foreign, roubles, _ in ticks[key]]):
            listing = max(ticks[key], key=lambda tick: tick[0])[2]
            row = dict(zip(("trading_day", "currency", "fixing", "rate"), (*key, rate), strict=True))
            rates[listing.origin].append((listing.record.line, row))
    for origin, rows in rates.items():
        holdings.add(origin, "indicative_rates", rows)
