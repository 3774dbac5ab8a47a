"""The terms of an asset that neither we nor the user have listed, read from the exchange's own figures.

The list gives a step's worth in roubles and the fees. An asset is taken only if they fit exactly one tick currency
and one tariff, and the models then repeat what was inferred in an exception.
"""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from clearing.reading.exchange.holdings import Holdings, Values, shipped
from clearing.reading.exchange.listings import Listing
from clearing.reading.exchange.terms import UntoldError

# In its own currency a step is worth one of these, times a power of ten.
ROUND_VALUES = tuple(map(Decimal, ("1", "2", "2.5", "5", "10")))
# The list rounds a step's worth to 5 decimals, and the rate may have come from another step that is rounded too.
STEP_ROUNDING = Decimal("1e-5")
RATE_ROUNDING = Decimal("1e-5")
# A fee has two parts, each rounded to the kopeck, and one of them is never less than a kopeck.
FEE_ROUNDING = Decimal("0.0101")
KOPECK = Decimal("0.01")
FEE_COLUMNS = {"buysellfee": "taker", "negotiatedfee": "negotiated"}
CLASS_OF_TARIFF = {"crypto": "index", "share_perpetual": "equity", "us_share_perpetual": "equity"}


def inferred_assets(holdings: Holdings, known: Mapping[str, Values], listings: Sequence[Listing]) -> Iterator[Values]:
    """Rows like those of `assets`, with `inferred` added. `listings` are the futures of one ISS list."""
    if not (names := sorted({listing.asset for listing in listings} - known.keys())):
        return
    rates = _rates(holdings, known, listings)
    tariffs = {row["asset_class"]: row for row in (*shipped("fee_tariffs"), *holdings.rows("fee_tariffs"))}
    for name in names:
        family = [listing for listing in listings if listing.asset == name]
        ticks = {(code, value) for code, rate in rates if (value := _round_value(family[0].tick_value, rate))}
        groups = [group for group, tariff in tariffs.items() if _fits(tariff, family)]
        if len(ticks) == len(groups) == 1:
            yield _asset(family, *ticks.pop(), groups[0])


def option_asset(listing: Listing, underlying: Values) -> Values:
    """For premium options whose asset has no future. `underlying` is an asset on the same index or share, if any."""
    if not listing.record.text("underlyingasset") or not _round_value(listing.tick_value, Decimal(1)):
        raise UntoldError("assets", listing.asset)
    guess = {"asset_class": "equity", "expiry_time": None, "inferred": "class equity, as no future shows another"}
    known = {name: underlying.get(name) for name in guess}
    return (known if underlying else guess) | {"asset": listing.asset, "tick_currency": "RUB"}


def _rates(holdings: Holdings, known: Mapping[str, Values], listings: Sequence[Listing]) -> set[tuple[str, Decimal]]:
    """The rates at which the list may have turned steps into roubles: the delivered ones, and those that it shows."""
    largest: dict[str, tuple[Decimal, Decimal]] = {}
    for listing in listings:
        asset = known.get(listing.asset)
        if asset and asset["tick_currency"] != "RUB" and listing.tick_value and listing.tick_size:
            currency, worth, size = asset["tick_currency"], asset["tick_value"], asset["tick_size"]
            # The largest step keeps the most digits.
            if worth and size and listing.tick_value > largest.get(currency, (0, 0))[0]:
                rate = listing.tick_value / listing.tick_size * Decimal(size) / Decimal(worth)
                largest[currency] = listing.tick_value, rate
    rates = {("RUB", Decimal(1)), *((currency, rate) for currency, (_, rate) in largest.items())}
    if listed_at := listings[0].listed_at:
        recent = f"fixing = '19:00' and trading_day between date '{listed_at.date()}' - 7 and '{listed_at.date()}'"
        rates |= {(row["currency"], row["rate"]) for row in holdings.rows("indicative_rates", recent)}
    return rates


def _round_value(roubles: Decimal | None, rate: Decimal) -> Decimal | None:
    if not roubles or roubles < 0 or rate <= 0:
        return None
    values = (value.scaleb((roubles / rate).adjusted()).normalize() for value in ROUND_VALUES)
    slack = 0 if rate == 1 else STEP_ROUNDING + roubles * RATE_ROUNDING
    return next((value for value in values if abs(value * rate - roubles) <= slack), None)


def _fits(tariff: Values, family: Sequence[Listing]) -> bool:
    """Every listed fee is the tariff's share of the contract's value, and at least one is listed."""
    fits = []
    for listing in family:
        price = listing.record.number("prevsettleprice")
        for column, kind in FEE_COLUMNS.items():
            if price and listing.tick_size and listing.tick_value and (fee := listing.record.number(column)):
                percent = abs(price) / listing.tick_size * listing.tick_value / 100
                exchange, clearing = (percent * Decimal(tariff[f"{kind}_{to}_pct"]) for to in ("exchange", "clearing"))
                fits.append(abs(exchange + max(clearing, KOPECK) - fee) <= FEE_ROUNDING)
    return bool(fits) and all(fits)


def _asset(family: Sequence[Listing], currency: str, tick_value: Decimal, group: str) -> Values:
    first = family[0]
    is_free = all(listing.record.number("exercisefee") == 0 for listing in family)
    # Of the futures that expire, only deliverable ones on shares have no exercise fee.
    is_delivered = is_free and (group, currency) == ("equity", "RUB") and first.expiry is not None
    settlement = "delivery" if is_delivered else "cash"
    return {
        "asset": first.asset,
        "asset_class": CLASS_OF_TARIFF.get(group, group),
        "tariff_group": group,
        "pays_exercise_fee": not is_free,
        "tick_currency": currency,
        "tick_size": first.tick_size,
        "tick_value": tick_value,
        "expiry_time": "19:00" if is_delivered else None,
        "settlement": settlement,
        "underlying": first.asset if is_delivered else None,
        "perpetual": None if first.expiry else first.codes[0],
        "inferred": f"tick currency {currency}, tariff {group} and settlement {settlement}, "
        "from the list's step price and fees",
    }
