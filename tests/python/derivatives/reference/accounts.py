"""Registers, transfers and balances, day after day."""

from collections import Counter, defaultdict
from datetime import date

from derivatives.reference.day import Day
from derivatives.reference.exact import rounded
from derivatives.reference.inputs import Inputs, at, latest
from derivatives.reference.prices import Prices

REGISTERS = ("vm", "premium", "charges")


class Clearing:
    """Clears a book that has opening balances. `marts` holds each mart's figures by its key."""

    def __init__(self, book, through, is_member):
        self.inputs = inputs = Inputs(book)
        self.prices = Prices(inputs)
        self.is_member = is_member
        self.marts = defaultdict(dict)
        self.events, self.allocated = Counter(), {}
        self.accounts = {
            account
            for table in inputs.tables.values()
            for row in table
            for column in ("account", "buyer", "seller", "from_account", "to_account")
            if (account := getattr(row, column, None))
        }
        opening = inputs["opening_balances"]
        self.cash = Counter({row.account: row.amount for row in opening})
        self.unpaid = Counter(
            {(row.account, kind): getattr(row, f"{kind}_mtm") for row in opening for kind in REGISTERS}
        )
        self.adjustments = Counter()
        self.positions = {(row.account, row.contract): row.quantity for row in inputs["opening_positions"]}
        day = opening[0].as_of
        self.cover = {account: self.cover_of(account, day) for account in self.accounts}
        while (day := inputs.next_day(day)) <= date.fromisoformat(str(through)):
            self.clear(day)

    def cover_of(self, account, day):
        """Collateral, net option value and initial margin at a day's close."""
        pledges = self.inputs.find("collateral", account=account)
        rows = [latest([row for row in pledges if row.asset == asset], day) for asset in {row.asset for row in pledges}]
        collateral = sum(rounded(row.market_value * (1 - row.haircut_pct / 100), 2) for row in rows if row)
        option_value = margin = 0
        for (holder, code), quantity in self.positions.items():
            if holder != account:
                continue
            is_premium = self.inputs.contract(code, day).kind == "premium_option"
            if is_premium:
                option_value += quantity * self.prices.value(code, day, self.prices.price(code, day))
            if not (is_premium and quantity > 0):
                margin += abs(quantity) * (self.inputs.rate("initial_margin", code, day) or 0)
        published = self.inputs.one("published_margins", trading_day=day, code=account)
        return collateral, option_value, published.initial_margin if published else margin

    def clear(self, day):
        result = Day(self.inputs, self.prices, day, self.positions, self.is_member)
        self.events += result.events
        self.allocated |= result.allocated
        accrued = Counter({(account, "charges"): amount for account, amount in result.charges.items()})
        for account, code in result.vm:
            figures = {"vm": result.vm[account, code], "premium": result.premium[account, code]}
            accrued.update({(account, kind): amount for kind, amount in figures.items()})
            figures |= {
                "pos_beg": self.positions.get((account, code), 0),
                "pos_end": result.closing.get((account, code), 0),
            }
            self.marts["positions"][day, account, code] = figures
            self.record_price(code, day)
        self.positions = result.closing
        for row in self.inputs.of_day("other_charges", "trading_day", day):
            accrued[row.account, "charges"] -= row.amount
        for row in self.inputs.of_day("adjustments", "trading_day", day):
            self.adjustments[row.account, row.register] += row.amount
        paid = Counter()
        if self.inputs.settles(day):
            paid.update(self.unpaid)
            paid.update(self.adjustments)
            self.unpaid, self.adjustments = Counter(), Counter()
        else:
            self.events["non-settlement day"] += 1
        for (account, kind), amount in paid.items():
            self.marts["settlement_transfers"][day, account, kind] = {"amount": amount}
        movements = self.inputs.of_day("cash_movements", "moved_at", day)
        for account in self.accounts:
            own = [row for row in movements if row.account == account]
            self.record_balance(
                day, "settlement", account, paid, [row for row in own if row.moved_at < at(day, "20:00")]
            )
            self.unpaid.update({(account, kind): accrued[account, kind] for kind in REGISTERS})
            self.cover[account] = self.cover_of(account, day)
            self.cash[account] = self.record_balance(day, "mtm", account, paid, own)
            self.marts["mtm_registers"][day, account] = {"settle_day": self.inputs.settle_day(day)} | {
                f"{kind}_mtm": accrued[account, kind] for kind in REGISTERS
            }

    def record_price(self, code, day):
        price, source = self.prices.sourced(code, day)
        if source != "expiry":
            self.marts["settlement_prices"][day, code] = {
                "settlement_price": price,
                "price_source": source,
                "tick_value": self.prices.tick_value(code, day),
                "swap_rate": self.prices.swap_rate(code, day),
            }
            self.events.update([f"{source} price"] + ["negative price"] * (price < 0) + ["zero price"] * (price == 0))

    def record_balance(self, day, session, account, paid, movements):
        collateral, option_value, margin = self.cover[account]
        moved = sum(row.amount for row in movements)
        end = self.cash[account] + sum(paid[account, kind] for kind in REGISTERS) + moved
        with_registers = end + sum(self.unpaid[account, kind] for kind in REGISTERS)
        free = with_registers + collateral + option_value - margin
        self.marts["balances"][day, session, account] = {
            "amount_beg": self.cash[account],
            **{kind: paid[account, kind] for kind in REGISTERS},
            "in_out_netto": moved,
            "amount_end": end,
            **{f"{kind}_mtm": self.unpaid[account, kind] for kind in REGISTERS},
            "initial_margin": margin,
            "money_amount": with_registers + collateral,
            "money_free": free,
            "max_withdrawal": max(0, min(free, end if session == "settlement" else max(end, with_registers))),
        }
        return end
