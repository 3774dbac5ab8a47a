"""Random deliveries, each worked out a lot at a time. The models do the same with running totals."""

import random
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal

from ofz.deliveries import WINDOWS, Delivery

SELLERS = [f"S{firm}00001" for firm in "1234"]
BUYERS = [f"B{firm}00001" for firm in "1234"]


class RandomDelivery:
    """`obligations` counts lots, and `payments` roubles, by the keys of their marts."""

    def __init__(self, seed, is_member, is_played=True):
        """Unless it `is_played`, it stops at T's report."""
        self.random = random.Random(seed)
        self.is_member = is_member
        self.obligations, self.payments = Counter(), Counter()
        self.base_margin = Decimal(self.random.randrange(10_000, 90_000)) / 100
        self.penalty = (self.base_margin * Decimal("0.06")).quantize(Decimal("0.01"), ROUND_HALF_UP)

        size = self.random.randrange(1, 30)
        sellers, buyers = (sorted(self.random.choices(side, k=size)) for side in (SELLERS, BUYERS))
        positions = {account: -lots for account, lots in Counter(sellers).items()} | Counter(buyers)
        expiry = self.random.choice(["2026-06-09", "2026-06-10", "2026-06-11"])
        self.inputs = Delivery(f"random-{seed}", positions, expiry, self.base_margin)

        # The days and accounts for which a member has the clearing house's own schedule.
        reports = [(day, account) for day in (1, 2) for account in SELLERS + BUYERS]
        self.scheduled = set(self.random.sample(reports, len(reports) // 2 if is_member else 0))

        sold = self._choose_issues(sellers, self.inputs.notice)
        if is_member:
            bought = self._choose_issues(buyers, self._allocate)
        else:
            bought = [(buyer, issue) for buyer, (_, issue) in zip(buyers, sold, strict=True)]
        if is_played:
            self._play(sold, bought)
        else:
            self._report(1, self._pairs(sold, bought))

    def _play(self, sold, bought):
        penalised = Counter()
        for day in (1, 2):
            due = self._report(day, self._pairs(sold, bought))
            filled = self._trade(day, sold, bought)
            gaps = due - filled - self._order(day, due, filled)
            at_fault = Counter(lot[:2] for lot in gaps.elements()) & Counter(sold + bought)
            self._charge(day, self._pairs(sold, bought), at_fault, penalised)

    def _choose_issues(self, accounts, name):
        lots = sorted((account, self.random.choice("AABC")) for account in accounts)
        for (account, issue), count in Counter(lots).items():
            if issue != "A" or account in BUYERS:
                name(account, issue, 10 * count)
        return lots

    def _allocate(self, account, issue, bonds):
        if (1, account) not in self.scheduled:
            self.inputs.allocate(account, issue, bonds)

    def _pairs(self, sold, bought):
        """(issue, seller, buyer) for each lot."""
        if self.is_member:
            return [(issue, seller, "MARKET") for seller, issue in sold] + [
                (issue, "MARKET", buyer) for buyer, issue in bought
            ]
        sellers, buyers = (sorted((issue, account) for account, issue in side) for side in (sold, bought))
        return [(issue, seller, buyer) for (issue, seller), (_, buyer) in zip(sellers, buyers, strict=True)]

    def _report(self, day, pairs):
        """Returns the lots due, by account, issue and window. A pair's lots are dealt to the windows in turn."""
        due, given = Counter(), Counter()
        for (issue, seller, buyer), lots in Counter(pairs).items():
            for account, other in ((seller, buyer), (buyer, seller)):
                is_scheduled = (day, account) in self.scheduled
                for number in range(lots if account != "MARKET" else 0):
                    window = self.random.randint(1, 3) if is_scheduled else number % 3 + 1
                    self.obligations[self.inputs.days[day], account, issue, other, window] += 1
                    due[account, issue, window] += 1
                    given[account, issue, window] += is_scheduled
        for account, issue in sorted({lot[:2] for lot in +given}):
            self.inputs.schedule(day, account, *(10 * given[account, issue, each] for each in (1, 2, 3)), issue=issue)
        return due

    def _trade(self, day, sold, bought):
        """Orders are unaddressed, so any seller of an issue may meet any of its buyers. Returns the lots filled."""
        filled = Counter()
        for seller, issue in self.random.sample(sold, self.random.randrange(len(sold) + 1) // 2):
            sold.remove((seller, issue))
            buyers = [buyer for buyer, wanted in bought if wanted == issue]
            buyer = self.random.choice(buyers) if buyers else None
            if buyer:
                bought.remove((buyer, issue))
            window = self.random.randint(1, 3)
            self.inputs.trade(day, seller, buyer, 10, WINDOWS[window - 1], issue)
            filled.update((account, issue, window) for account in (seller, buyer) if account)
        return filled

    def _order(self, day, due, filled):
        """Places orders in any window, due or not, and returns the lots that they leave standing unfilled."""
        ordered = Counter()
        for account, issue in sorted({lot[:2] for lot in due}):
            for window, time in enumerate(WINDOWS, 1):
                owed = due[account, issue, window]
                if lots := self.random.choice([0, owed, owed, self.random.randrange(owed + 3)]):
                    self.inputs.order(day, account, 10 * lots, time, issue)
                    ordered[account, issue, window] = lots
        return ordered - filled

    def _charge(self, day, pairs, at_fault, penalised):
        def takes_blame(account, issue):
            at_fault[account, issue] -= 1
            return at_fault[account, issue] >= 0

        # A seller's faults are its last lots; a buyer's fall first where the seller has none.
        lots = range(len(pairs))
        sellers = {lot for lot in reversed(lots) if takes_blame(pairs[lot][1], pairs[lot][0])}
        buyers = {lot for lot in sorted(lots, key=sellers.__contains__) if takes_blame(pairs[lot][2], pairs[lot][0])}
        owed = []
        for lot, (issue, seller, buyer) in enumerate(pairs):
            seller_fails = lot not in buyers if seller == "MARKET" else lot in sellers
            buyer_fails = lot not in sellers if buyer == "MARKET" else lot in buyers
            for payer, other, fails in ((seller, buyer, seller_fails), (buyer, seller, buyer_fails)):
                if fails:
                    owed.append((issue, payer, other, "CLEARING_HOUSE" if seller_fails and buyer_fails else other))
        for issue, payer, other, receiver in sorted(owed):
            same_lots = (issue, payer, other if payer == "MARKET" else None)
            fine = self.base_margin - (self.penalty if penalised[same_lots] > 0 else 0)
            penalised[same_lots] += 1 if day == 1 else -1
            self.payments[self.inputs.days[day], issue, payer, other, receiver] += self.penalty if day == 1 else fine


WHOLE_MARKET = [RandomDelivery(seed, is_member=False) for seed in range(25)]
MEMBER = [RandomDelivery(seed, is_member=True) for seed in range(100, 115)]
