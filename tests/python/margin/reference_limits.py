"""A second implementation of limits during the day and of margin calls, for books without fees, quotes or exercise."""

from collections import Counter, defaultdict
from fractions import Fraction

from derivatives.reference.exact import rounded
from derivatives.reference.inputs import Inputs, at
from margin.reference import Margins

STANDARD_MOMENTS = ("14:00", "19:00", "20:00", "23:50")


class Desk:
    """`closes`, `limits` and `calls` hold the expected figures by their marts' keys."""

    def __init__(self, book, days):
        self.inputs = inputs = Inputs(book)
        self.margins = Margins(inputs)
        self.money = Counter({row.account: row.amount for row in inputs["opening_balances"]})
        self.held = {account: {} for account in self.money}
        for row in inputs["opening_positions"]:
            self.held[row.account][row.contract] = row.quantity
        self.closes, self.limits, self.calls = {}, {}, {}
        self.opening = {
            account: self.margins.margin(held, inputs.previous_day(days[0])) for account, held in self.held.items()
        }
        self.gaps = Counter()  # account -> the published margin of the last close, less our estimate
        self.owed = defaultdict(dict)  # settlement code -> day of the call -> what is outstanding
        for day in days:
            self.clear(day)

    def clear(self, day):
        requested = [row.moment for row in self.inputs.of_day("limit_requests", "moment", day)]
        night, free = at(day, "23:50"), Counter()
        for account in self.held:
            for moment in [at(day, each) for each in STANDARD_MOMENTS] + requested:
                held, sums = self.valued(account, day, moment)
                margin, money = self.margin(account, held, day, moment == night), self.money_at(account, day, moment)
                self.limits[moment, account] = {
                    "money_amount": money,
                    "initial_margin": margin,
                    "money_free": money + sums["vm_reserve"] + sums["options"] - margin,
                    "npr1": money + sums["rmt_vm"] - margin,
                    "npr2": money + sums["rmt_vm"] - rounded(Fraction(margin) / 2, 2),
                } | {name: sums[name] for name in ("vm_reserve", "net_option_value", "rmt_vm")}
            self.held[account], sums = self.valued(account, day, night, at_settlement_prices=True)
            margin = self.margin(account, self.held[account], day, is_close=True)
            self.gaps[account] = margin - self.margins.margin(self.held[account], day, True)
            equity = self.money_at(account, day, night) + sums["rmt_vm"]
            self.money[account] = equity - sums["net_option_value"]
            self.closes[day, account] = {"initial_margin": margin, "money_free": equity - margin}
            free[account[:2]] += equity - margin
        for code, amount in free.items():
            self.call(code, day, -amount)

    def margin(self, account, held, day, is_close):
        published = is_close and self.inputs.one("published_margins", trading_day=day, code=account)
        if published:
            return published.initial_margin
        estimate = self.margins.margin(held, day, is_close)
        return estimate if is_close else max(0, estimate + self.gaps[account])

    def money_at(self, account, day, moment):
        movements = self.inputs.of_day("cash_movements", "moved_at", day)
        return self.money[account] + sum(
            row.amount for row in movements if row.account == account and row.moved_at <= moment
        )

    def call(self, code, day, shortfall):
        owed = self.owed[code]
        movements = self.inputs.of_day("cash_movements", "moved_at", day)
        paid = max(0, sum(row.amount for row in movements if row.account.startswith(code)))
        for called_on in list(owed):
            part = min(paid, owed[called_on])
            paid, owed[called_on] = paid - part, owed[called_on] - part
        if shortfall > sum(owed.values()):
            owed[day] = shortfall - sum(owed.values())
        for called_on, outstanding in list(owed.items()):
            amount = self.calls.get((called_on, code, called_on), {"amount": outstanding})["amount"]
            self.calls[day, code, called_on] = {"amount": amount, "outstanding": outstanding}
            if not outstanding:
                del owed[called_on]

    def valued(self, account, day, moment, at_settlement_prices=False):
        """What the account holds at a moment, and its results since the previous close."""
        inputs, eve = self.inputs, self.inputs.previous_day(day)
        trades = [row for row in inputs.of_day("trades", "traded_at", day) if row.traded_at <= moment]
        entries = defaultdict(list)
        for code, quantity in self.held[account].items():
            is_paid_for = inputs.contract(code, day).kind == "premium_option"
            entries[code].append((quantity, 0 if is_paid_for else self.margins.price(code, eve)))
        for row in trades:
            if account in (row.buyer, row.seller):
                entries[row.contract].append((row.quantity if row.buyer == account else -row.quantity, row.price))
        held, sums = {}, Counter()
        for code, legs in entries.items():
            terms = inputs.contract(code, day)
            fixed_at = at(day, terms.expiry_time if terms.expiry_date == day else "19:00")
            seen = [(row.traded_at, row.price) for row in trades if row.contract == code and not at_settlement_prices]
            seen += [(fixed_at, self.margins.price(code, day))] * (fixed_at <= moment)
            price = max(seen)[1] if seen else self.margins.price(code, eve)
            k_day = day if fixed_at <= moment else eve
            result, quantity = self.result(legs, price, code, k_day), sum(each for each, _ in legs)
            sums["rmt_vm"] += result
            if terms.expiry_date == day and fixed_at <= moment:
                sums["vm_reserve"] += result
            elif quantity:
                held[code] = quantity
            if terms.kind == "premium_option":
                sums["options"] += result
                sums["net_option_value"] += self.result([(quantity, 0)], price, code, k_day)
        return held, sums

    def result(self, legs, price, code, day):
        k = self.margins.k(code, day)
        return sum(quantity * (rounded(price * k, 2) - rounded(entry * k, 2)) for quantity, entry in legs)
