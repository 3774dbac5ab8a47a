"""A second implementation of initial margin, one position and one scenario at a time."""

import math
from collections import defaultdict
from fractions import Fraction
from functools import cache
from statistics import NormalDist

from derivatives.reference.exact import rounded
from derivatives.reference.inputs import latest

SCENARIOS = [Fraction(step, 5) for step in range(-5, 6)]
normal = NormalDist().cdf


def black(option, price, volatility_pct, day):
    deviation = float(volatility_pct) / 100 * math.sqrt((option.expiry_date - day).days / 365)
    d1 = math.log(price / option.strike) / deviation + deviation / 2
    call = price * normal(d1) - option.strike * normal(d1 - deviation)
    return call if option.option_type == "call" else call - price + option.strike


class Margins:
    def __init__(self, inputs):
        self.inputs = inputs
        self.future_margins = cache(self._future_margins)

    def price(self, code, day):
        return self.inputs.one("published_prices", trading_day=day, instrument=code).settlement_price

    def k(self, code, day):
        terms = self.inputs.contract(code, day)
        rate = self.inputs.one("indicative_rates", trading_day=day, currency=terms.tick_currency)
        return rounded(rounded(terms.tick_value * (rate.rate if rate else 1), 5) / terms.tick_size, 5)

    def asset(self, code, day):
        return self.inputs.contract(code, day).asset or code.split("-")[0]

    def parameters(self, future, day):
        rows = [self.inputs.find("risk_parameters", asset=asset) for asset in (self.asset(future, day), None)]
        return latest(rows[0], day) or latest(rows[1], day)

    def volatility(self, code, day):
        return getattr(self.inputs.one("volatilities", trading_day=day, contract=code), "volatility_pct", None)

    def nearest(self, asset, day):
        futures = [row for row in self.inputs["contracts"] if row.kind == "future" and row.expiry_date > day]
        own = [row for row in futures if self.asset(row.contract, day) == asset]
        return [row.contract for row in sorted(own, key=lambda row: row.expiry_date)]

    def interest(self, asset, days, day):
        rows = self.inputs.find("interest_risks", asset=asset)
        curve = sorted((row.days, row.rate_pct) for row in rows if row.valid_from == latest(rows, day).valid_from)
        for (near, low), (far, high) in zip(curve, curve[1:], strict=False):  # noqa: RUF007
            if near <= days <= far:
                return low + (high - low) * (days - near) / (far - near)
        return 0 if not curve else curve[0 if days < curve[0][0] else -1][1]

    def _future_margins(self, code, day):
        """Long, then short."""
        inputs, terms, asset = self.inputs, self.inputs.contract(code, day), self.asset(code, day)
        if (given := inputs.rate("initial_margin", code, day)) is not None:
            return inputs.rate("long_margin", code, day) or given, given
        risk, tomorrow, price = self.parameters(code, day), inputs.next_day(day), self.price(code, day)
        if terms.kind == "perpetual":
            spot, delivery = price, inputs.next_day(tomorrow)
        else:
            spot, delivery = self.price(self.nearest(asset, day)[0], day), terms.delivery_date or terms.expiry_date
        spot = getattr(inputs.one("asset_spots", trading_day=day, asset=asset), "spot", spot)
        days = (delivery - tomorrow).days
        growth = Fraction(math.exp(self.interest(asset, days, day) / 100 * days / 365))
        move, addon = risk.margin_rate_pct / 100 * spot, (inputs.rate("margin_addon_pct", code, day) or 0) / 100 * spot
        points = (price - (price - move) / growth + addon, (price + move) * growth - price + addon)
        roubles = self.k(code, day) * (1 + risk.currency_addon_pct / 100)
        return tuple(Fraction(math.ceil(each * roubles * 100), 100) for each in points)

    def leg(self, code, day):
        """The future with which a contract is valued, or None if it stays gross."""
        terms = self.inputs.contract(code, day)
        if terms.kind == "premium_option" or (terms.option_type and self.volatility(code, day) is None):
            return None
        future = terms.underlying if terms.option_type else code
        return future if self.parameters(future, day) else None

    def gain(self, code, future, day, u, shift):
        long, short = self.future_margins(future, day)
        move = rounded(u * (short if u > 0 else long), 2)
        if code == future:
            return move
        option, volatility, now = self.inputs.contract(code, day), self.volatility(code, day), self.price(future, day)
        then = max(now + move / self.k(future, day), self.inputs.contract(future, day).tick_size)
        values = (black(option, then, volatility * (1 + shift), day), black(option, now, volatility, day))
        after, before = (rounded(value * self.k(code, day), 2) for value in values)
        return after - before

    def moved_price(self, code, day, moves):
        """`moves` are percentages by asset. The book's premium option has no price of its underlying."""
        terms, price = self.inputs.contract(code, day), self.price(code, day)
        factor = 1 + Fraction(moves.get(self.asset(code, day), 0), 100)
        if terms.kind != "margined_option":
            return price * factor
        volatility, now = self.volatility(code, day) or 1e-9, self.price(terms.underlying, day)
        change = black(terms, now * factor, volatility, day) - black(terms, now, volatility, day)
        return max(0, rounded(price + Fraction(change), 5))

    def group_margin(self, legs, day):
        losses, floor = dict.fromkeys(SCENARIOS, 0), 0
        for future, held in legs.items():
            risk = self.parameters(future, day)
            for u in SCENARIOS:
                shifts = [sign * risk.volatility_shift_pct / 100 for sign in (-1, 0, 1)]
                gains = [
                    sum(n * self.gain(code, future, day, u, shift) for code, n in held.items()) for shift in shifts
                ]
                losses[u] += max(0, -min(gains))
            short = -sum(n for code, n in held.items() if code != future)
            floor += max(0, short) * rounded(self.future_margins(future, day)[1] * risk.short_option_floor_pct / 100, 2)
        return max(floor, *losses.values())

    def margin(self, held, day, is_close=True):
        """`held` is one account's quantities by contract."""
        figures_day = day if is_close else self.inputs.previous_day(day)
        gross, groups = 0, defaultdict(lambda: defaultdict(dict))
        for code, quantity in held.items():
            if future := self.leg(code, figures_day):
                asset, count = self.asset(future, day), self.parameters(future, figures_day).spread_contracts
                group = (asset,) if future in self.nearest(asset, figures_day)[:count] else future
                groups[group][future][code] = quantity
            elif quantity < 0 or self.inputs.contract(code, day).kind != "premium_option":
                gross += abs(quantity) * (self.inputs.rate("initial_margin", code, day) or 0)
        return gross + sum(self.group_margin(legs, figures_day) for legs in groups.values())
