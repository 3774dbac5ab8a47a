"""What one contract is worth, earns and costs on a day."""

import math
from bisect import bisect_right
from collections import defaultdict
from datetime import timedelta
from fractions import Fraction
from functools import cache
from statistics import NormalDist, mean, median

from derivatives.reference.exact import rounded, to_tick
from derivatives.reference.inputs import at, closing_date

# Percent: taker's exchange and clearing fee, negotiated exchange and clearing fee, exercise.
TARIFFS = {
    "currency": "0.002655 0.001965 0.000885 0.000655 0.00154",
    "index": "0.003795 0.002805 0.001265 0.000935 0.0022",
    "commodity": "0.007590 0.005610 0.002530 0.001870 0.0044",
    "equity": "0.011385 0.008415 0.003795 0.002805 0.0066",
    "interest": "0.009486 0.007014 0.003162 0.002338 0.0055",
    "share_perpetual": "0.01725 0.01275 0.008625 0.006375 0.1",
    "crypto": "0.023 0.017 0.0115 0.0085 0.0066",
}
TARIFF_GROUPS = {"SBERF": "share_perpetual", "BTC": "crypto"}


def black(option_type, future, strike, volatility, years):
    side = 1 if option_type == "call" else -1
    deviation = volatility * math.sqrt(years)
    if not deviation:
        return max(side * (future - strike), 0)
    d1 = math.log(future / strike) / deviation + deviation / 2
    normal = NormalDist().cdf
    return Fraction(side * (future * normal(side * d1) - strike * normal(side * (d1 - deviation))))


class Prices:
    def __init__(self, inputs):
        self.inputs = inputs
        self.quotes = defaultdict(list)
        for quote in sorted(inputs["quotes"], key=lambda quote: quote.quoted_at):
            self.quotes[quote.instrument, quote.quoted_at.date()].append(quote)
        self.first_day = min([row.trading_day for row in inputs["published_prices"]] + [day for _, day in self.quotes])
        self.sourced, self.swap_rate, self.k = cache(self.sourced), cache(self.swap_rate), cache(self.k)

    def published(self, instrument, day, fixing="19:00"):
        row = self.inputs.one("published_prices", trading_day=day, instrument=instrument, fixing=fixing)
        if row is None and fixing == "14:00":
            return self.published(instrument, day)
        return row and row.settlement_price

    def quoted(self, instrument, moment, side):
        quotes = self.quotes[instrument, moment.date()]
        seen = bisect_right(quotes, moment, key=lambda quote: quote.quoted_at)
        return getattr(quotes[seen - 1], side) if seen else None

    def medians(self, terms, day):
        instrument = terms.underlying if terms.kind == "perpetual" else terms.contract
        start = at(day, "18:52" if terms.asset_class == "equity" else "18:58")
        for side in ("bid", "ask", "last"):
            slices = [self.quoted(instrument, start + timedelta(seconds=5 * step), side) for step in range(12)]
            values = [value for value in slices if value is not None]
            yield median(values) if values else None

    def fixing(self, code, day):
        """Which of the day's two fixings applies to a contract."""
        terms = self.inputs.contract(code, day)
        if closing_date(terms) != day:
            return "19:00"
        if terms.expiry_time == "unknown":
            at_noon = self.inputs.one("published_prices", trading_day=day, instrument=code, fixing="14:00")
            return "14:00" if at_noon else "19:00"
        if terms.kind == "margined_option":
            return self.fixing(terms.underlying, day)
        return terms.expiry_time

    def sourced(self, code, day):
        """The settlement price and its source, or two Nones."""
        terms = self.inputs.contract(code, day)
        if terms is None or (terms.expiry_date and closing_date(terms) < day):
            return None, None
        if terms.option_type and terms.expiry_date == day:
            return Fraction(0), "expiry"
        if (price := self.published(code, day, self.fixing(code, day))) is not None:
            return price, "published"
        if terms.option_type:
            return self.modelled(terms, day)
        if terms.kind == "perpetual" and (price := self.published(terms.underlying, day)) is not None:
            return to_tick(price, terms.tick_size), "published"
        bid, ask, last = self.medians(terms, day)
        if None not in (bid, ask, last) and (terms.max_spread is None or ask - bid <= terms.max_spread):
            return to_tick(median([bid, ask, last]), terms.tick_size), "quotes"
        price = self.last_firm_price(code, day)
        if price is None or (bid is None and ask is None):
            return None, None
        price = price if bid is None else max(price, bid)
        price = price if ask is None else min(price, ask)
        return to_tick(price, terms.tick_size), "fallback"

    def last_firm_price(self, code, day):
        while (day := self.inputs.previous_day(day)) >= self.first_day:
            price, source = self.sourced(code, day)
            if source in ("published", "quotes"):
                return price
        return None

    def modelled(self, terms, day):
        row = self.inputs.one("volatilities", trading_day=day, contract=terms.contract)
        if row is None or terms.kind != "margined_option":
            return None, None
        years = (terms.expiry_date - day).days / 365
        price = black(
            terms.option_type, self.price(terms.underlying, day), terms.strike, row.volatility_pct / 100, years
        )
        return to_tick(price, terms.tick_size), "model"

    def price(self, code, day):
        return self.sourced(code, day)[0]

    def previous(self, code, day):
        return self.price(code, self.inputs.previous_day(day))

    def dividend(self, code, day):
        row = self.inputs.one("dividend_adjustments", trading_day=day, contract=code)
        return row.amount if row else 0

    def tick_value(self, code, day):
        terms = self.inputs.contract(code, day)
        if terms.tick_currency == "RUB":
            return rounded(terms.tick_value, 5)
        key = {"trading_day": day, "currency": terms.tick_currency, "fixing": self.fixing(code, day)}
        return rounded(terms.tick_value * self.inputs.one("indicative_rates", **key).rate, 5)

    def k(self, code, day):
        return rounded(self.tick_value(code, day) / self.inputs.contract(code, day).tick_size, 5)

    def value(self, code, day, price):
        return rounded(price * self.k(code, day), 2)

    def swap_rate(self, code, day):
        terms = self.inputs.contract(code, day)
        if terms.kind != "perpetual":
            return 0
        row = self.inputs.one("published_prices", trading_day=day, instrument=code, fixing="19:00")
        if row and row.swap_rate is not None:
            return row.swap_rate
        minutes = [at(day, "10:00") + timedelta(minutes=minute) for minute in range(1, 541)]
        pairs = [
            (self.quoted(code, minute, "last"), self.quoted(terms.underlying, minute, "last")) for minute in minutes
        ]
        gap = rounded(mean(own - underlying for own, underlying in pairs if None not in (own, underlying)), 5)
        unit = self.previous(code, day) * self.k(code, day) / terms.lot
        band, cap = (rounded(percent / 100 * unit, 5) for percent in (terms.k1_pct, terms.k2_pct))
        return min(cap, max(-cap, min(-band, gap) + max(band, gap)))

    def margin(self, code, day, basis):
        """What one long contract earns from `basis` to the day's settlement price."""
        terms, price = self.inputs.contract(code, day), self.price(code, day)
        if terms.kind == "premium_option":
            return 0
        if terms.kind == "perpetual":
            return rounded((price - basis) * self.k(code, day) - rounded(self.swap_rate(code, day) * terms.lot, 2), 2)
        return self.value(code, day, price) - self.value(code, day, basis)

    def fee(self, kind, code, day):
        """The `taker`, `negotiated` or `exercise` fee of one contract."""
        terms, given = self.inputs.contract(code, day), self.inputs.rate(f"{kind}_fee", code, day)
        if given is not None or terms.option_type:
            return given or 0
        if kind == "exercise" and (terms.asset_class, terms.settlement) == ("equity", "delivery"):
            return 0
        base_day = day if self.previous(code, day) is None else self.inputs.previous_day(day)
        base = self.value(code, base_day, abs(self.price(code, base_day)))
        group = TARIFF_GROUPS.get(code.partition("-")[0], terms.asset_class)
        rates = [Fraction(percent) / 100 for percent in TARIFFS[group].split()]
        if kind == "exercise":
            return rounded(base * (Fraction(1, 1000) if terms.kind == "perpetual" else rates[4]), 2)
        exchange, clearing = rates[:2] if kind == "taker" else rates[2:4]
        return rounded(base * exchange, 2) + max(Fraction(1, 100), rounded(base * clearing, 2))
