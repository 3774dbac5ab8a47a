"""One trading day of positions: trades first, then exercise, expiry and exit. `MARKET` is left out."""

from collections import Counter, defaultdict
from datetime import datetime
from fractions import Fraction

from derivatives.reference.exact import pro_rata, rounded
from derivatives.reference.inputs import at, closing_date


class Day:
    def __init__(self, inputs, prices, day, opening, is_member):
        self.inputs, self.prices, self.day, self.is_member = inputs, prices, day, is_member
        self.held = defaultdict(Counter)  # contract -> account -> position
        self.vm, self.premium = Counter(), Counter()  # by account and contract
        self.charges = Counter()
        self.allocated = {}  # what was used of each allocation
        self.events = Counter()
        self.orders = sorted(
            inputs.of_day("exercise_orders", "ordered_at", day), key=lambda order: (order.ordered_at, order.order_id)
        )
        for (account, code), quantity in opening.items():
            self.open(account, code, quantity, prices.previous(code, day) - prices.dividend(code, day))
            self.events["dividend"] += prices.dividend(code, day) != 0
        self.trade()
        self.run_events()
        self.closing = {
            (account, code): quantity
            for code, held in self.held.items()
            for account, quantity in held.items()
            if quantity
        }

    def terms(self, code):
        return self.inputs.contract(code, self.day)

    def open(self, account, code, quantity, price):
        if account and quantity:
            self.held[code][account] += quantity
            self.vm[account, code] += quantity * self.prices.margin(code, self.day, price)

    def buy(self, account, code, quantity, price):
        self.open(account, code, quantity, price)
        if account and self.terms(code).kind == "premium_option":
            self.premium[account, code] -= quantity * self.prices.value(code, self.day, price)

    def charge(self, account, kind, code, quantity):
        self.charges[account] -= abs(quantity) * self.prices.fee(kind, code, self.day)

    def trade(self):
        for row in self.inputs.of_day("position_transfers", "trading_day", self.day):
            price = self.prices.previous(row.contract, self.day)
            self.buy(row.to_account, row.contract, row.quantity, price)
            self.buy(row.from_account, row.contract, -row.quantity, price)
            self.events["transfer"] += 1
        for trade in self.inputs.of_day("trades", "traded_at", self.day):
            self.events["weekend trade"] += trade.traded_at.date() != self.day
            for side, sign in (("buyer", 1), ("seller", -1)):
                if not (account := getattr(trade, side)):
                    continue
                self.buy(account, trade.contract, sign * trade.quantity, trade.price)
                if (fee := getattr(trade, f"{side}_fee")) is not None:
                    self.charges[account] -= fee
                elif trade.taker in (side, "negotiated"):
                    self.charge(
                        account, "taker" if trade.taker == side else "negotiated", trade.contract, trade.quantity
                    )

    def run_events(self):
        # Options go first because they deliver futures. Nothing else on one day depends on the order.
        for terms in [self.terms(code) for code in self.held]:
            if terms.kind == "margined_option":
                self.exercise(terms)
        for terms in [self.terms(code) for code in self.held]:
            if closing_date(terms) == self.day:
                self.expire(terms)
            elif window := self.inputs.one("exit_windows", trading_day=self.day, contract=terms.contract):
                self.exit(terms, window)

    def is_alive_tonight(self, code):
        return self.terms(code).expiry_date > self.day

    def ordered(self, action, code):
        return [order for order in self.orders if (order.action, order.contract) == (action, code)]

    def allocation(self, kind, account, code, limit, default=None):
        row = self.inputs.one("allocations", trading_day=self.day, account=account, contract=code, kind=kind)
        if row is None:
            self.events["default assignment"] += default is not None
            return default or 0
        quantity = self.allocated[self.day, account, code, kind] = min(row.quantity, limit)
        self.events[f"allocation {kind}"] += quantity > 0
        return quantity

    def exercise(self, terms):
        code, expires = terms.contract, terms.expiry_date == self.day
        side = 1 if terms.option_type == "call" else -1
        if not expires and (terms.exercise_style == "european" or not self.is_alive_tonight(terms.underlying)):
            return
        gain = side * (self.prices.price(terms.underlying, self.day) - terms.strike) if expires else -1

        def automatic(quantity):
            return quantity if gain > 0 else (quantity + (side > 0)) // 2 if gain == 0 else 0

        asked = Counter()
        for order in self.ordered("decline" if expires else "exercise", code):
            asked[order.account] += order.quantity
        longs = {account: held for account, held in self.held[code].items() if held > 0}
        shorts = {account: -held for account, held in self.held[code].items() if held < 0}
        exercised = {
            account: max(0, min(automatic(held), held - asked[account])) if expires else min(held, asked[account])
            for account, held in longs.items()
        }
        if self.is_member:
            assigned = {
                account: self.allocation("assigned", account, code, held, automatic(held) if gain >= 0 else None)
                for account, held in shorts.items()
            }
        else:
            assigned = pro_rata(sum(exercised.values()), shorts)
        for account, quantity in (exercised | {account: -taken for account, taken in assigned.items()}).items():
            self.open(account, code, -quantity, 0)
            self.open(account, terms.underlying, side * quantity, terms.strike)
            self.charge(account, "exercise", code, quantity)
        if any(exercised.values()):
            self.events["early exercise" if not expires else "in the money" if gain else "at the money"] += 1
            self.events["option expires with its future"] += not self.is_alive_tonight(terms.underlying)
        self.events["decline"] += expires and any(exercised[a] < automatic(held) for a, held in longs.items())

    def expire(self, terms):
        code, fixing = terms.contract, self.prices.fixing(terms.contract, self.day)
        intrinsic = 0
        if terms.kind == "premium_option":
            gap = self.prices.published(terms.underlying, self.day, fixing) - terms.strike
            intrinsic = max(0, gap if terms.option_type == "call" else -gap)
        for account, held in self.held[code].items():
            self.premium[account, code] += held * self.prices.value(code, self.day, intrinsic)
            if intrinsic or not terms.option_type:
                self.charge(account, "exercise", code, held)
        if any(self.held[code].values()):
            self.events.update([f"{terms.kind} expires", f"expiry at {fixing}"])
            self.events["execution after the last trading day"] += terms.expiry_date != self.day
            self.events["expiry time unknown"] += terms.expiry_time == "unknown"
            self.events["premium payout"] += intrinsic > 0
            self.events["delivery"] += terms.kind == "future" and terms.settlement == "delivery"
        self.held[code].clear()

    def is_within(self, window, moment):
        opens, closes = (
            text and (datetime.fromisoformat(text) if "-" in text else at(self.day, text))
            for text in (window.opens_at, window.closes_at)
        )
        return (not opens or opens <= moment) and (not closes or moment < closes)

    def exit(self, terms, window):
        code, held = terms.contract, self.held[terms.contract]
        if not self.is_alive_tonight(window.target_contract):
            return
        sent, queues = Counter(), {True: [], False: []}  # one entry per contract, longs and shorts apart
        for order in self.ordered("exit", code):
            if self.is_within(window, order.ordered_at):
                quantity = min(order.quantity, abs(held[order.account]) - sent[order.account])
                sent[order.account] += quantity
                queues[held[order.account] > 0] += [order.account] * quantity
        uncovered = {account: abs(held[account]) - sent[account] for account in held if held[account]}
        if self.is_member:
            unmatched = Counter({a: self.allocation("unmatched", a, code, sent[a]) for a in uncovered})
            forced = Counter({a: self.allocation("forced", a, code, rest) for a, rest in uncovered.items()})
        else:
            longs_wait = len(queues[True]) > len(queues[False])
            unmatched = Counter(queues[longs_wait][len(queues[not longs_wait]) :])
            opposite = {a: rest for a, rest in uncovered.items() if rest and (held[a] > 0) != longs_wait}
            forced = Counter(pro_rata(unmatched.total(), opposite))
            self.events["matched exit"] += bool(queues[not longs_wait])
        self.events["forced exit"] += forced.total() > 0
        k = self.prices.k(code, self.day)
        payment = rounded(self.prices.previous(code, self.day) * k * Fraction(3, 100), 2)
        price = self.prices.price(code, self.day) * k / self.prices.k(window.target_contract, self.day)
        for account in uncovered:
            moved = (sent[account] + forced[account]) * (1 if held[account] > 0 else -1)
            held[account] -= moved
            self.open(account, window.target_contract, moved, price)
            self.charge(account, "exercise", code, sent[account])
            self.charges[account] += (forced[account] - unmatched[account]) * payment
