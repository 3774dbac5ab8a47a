"""Notes on a contract's day: its price, tick value and swap rate, down to the quote slices."""

from types import SimpleNamespace

from clearing.looking.explain.lines import Line, number


def contract_notes(terms: SimpleNamespace, slices: list[SimpleNamespace]) -> list[Line]:
    """`terms` is a row of marts.contract_days, and `slices` are its rows of marts.quote_slices."""
    notes = [_price(terms, slices), _point_value(terms)]
    if terms.kind == "perpetual":
        notes.append(_funding(terms))
    return notes


def _price(terms: SimpleNamespace, slices: list[SimpleNamespace]) -> Line:
    price = f"settlement price {number(terms.settlement_price)}"
    if terms.price_source is None:
        return Line(f"the option expires, with {terms.underlying} at {number(terms.underlying_price)}")
    if terms.price_source == "published":
        derived = "" if terms.derived_price is None else f"; the quotes give {number(terms.derived_price)}"
        return Line(f"{price}, published{derived}")
    if terms.price_source == "model":
        return Line(
            f"{price} = Black({terms.option_type}, future {number(terms.underlying_price)}, "
            f"strike {number(terms.strike)}, volatility {number(terms.volatility_pct)}%, "
            f"{(terms.expiry_date - terms.trading_day).days} days), to the tick {number(terms.tick_size)}"
        )
    bid, ask, last = map(number, (terms.median_bid, terms.median_ask, terms.median_last))
    how = (
        f"median(median bid {bid}, median ask {ask}, median last {last})"
        if terms.price_source == "quotes"
        else f"the earlier {number(terms.last_liquid_price)} kept between median bid {bid} and median ask {ask}, "
        "as the contract is illiquid"
    )
    return Line(f"{price} = {how}, to the tick {number(terms.tick_size)}", parts=_slices(slices))


def _slices(slices: list[SimpleNamespace]) -> list[Line]:
    return [
        Line(
            f"slice {row.sliced_at:%H:%M:%S}: bid {number(row.bid)}, ask {number(row.ask)}, last {number(row.last)} "
            f"({row.instrument} at {row.quoted_at:%H:%M:%S})"
        )
        for row in slices
    ]


def _point_value(terms: SimpleNamespace) -> Line:
    rate = (
        ""
        if terms.tick_currency == "RUB"
        else f", the tick value at the {terms.fixing} {terms.tick_currency} rate {number(terms.rate)} to 5 decimals"
    )
    return Line(
        f"k = round(W / tick, 5) = round({number(terms.tick_value)} / {number(terms.tick_size)}, 5) "
        f"= {number(terms.point_value)}, with W in roubles{rate}"
    )


def _funding(terms: SimpleNamespace) -> Line:
    gap, band, cap = map(number, (terms.deviation, terms.dead_band, terms.funding_cap))
    source = (
        [Line("the swap rate is published")]
        if terms.swap_rate_source == "published"
        else [
            Line(f"swap rate = min({cap}, max(-{cap}, min(-{band}, {gap}) + max({band}, {gap})))"),
            Line(f"D = {gap}, the mean gap to {terms.underlying} over {terms.funding_minutes} minutes"),
            Line(
                f"L1 = {band} and L2 = {cap}: K1 and K2 of the previous price {number(terms.previous_price)} x k / lot"
            ),
        ]
    )
    return Line(
        f"funding = round(swap rate {number(terms.swap_rate)} x lot {number(terms.lot)}, 2) "
        f"= {terms.funding_per_contract} a contract",
        parts=source,
    )
