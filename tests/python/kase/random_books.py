"""Seeded books that are often short, with most events on or next to a boundary time."""

from datetime import datetime, time, timedelta
from decimal import Decimal
from random import Random

from kase.setting import AS_OF, DAYS, DAYS_AFTER, DAYS_BEFORE

BOUNDARIES = ["10:30", "15:30", "16:00", "16:35", "17:00", "17:30", "17:45", "18:00", "18:45", "19:15"]
DATES = [DAYS[0] + timedelta(days) for days in range((DAYS[-1] - DAYS[0]).days + 1)]
CALENDAR = DAYS_BEFORE + DAYS + DAYS_AFTER


def random_book(seed):
    return _Writer(seed).book()


class _Writer:
    def __init__(self, seed):
        self.random = Random(seed)
        self.prefix = f"R{seed}-"
        self.count = 0
        self.plus = [self.prefix + kind for kind in ("S+", "I+", "C+")]
        self.zero = [self.prefix + kind for kind in ("S0", "C0")]
        self.securities = [self.prefix + name for name in "AB"]

    def book(self):
        choice = self.random.choice
        orders = [self.order() for _ in range(20)]
        trades = [self.trade(choice(DAYS)) for _ in range(60)] + [self.earlier_trade() for _ in range(2)]
        trades += [trade for day in self.random.sample(DAYS, 2) for trade in self.late_trade_and_its_repo(day)]
        trades += [fill for order in orders for fill in self.fills(order)]
        return {
            "kase_accounts": [{"account": account, "kind": account[-2:]} for account in self.plus]
            + [{"account": one, "kind": one[-2:], "securities_account": one[:-1] + "+"} for one in self.zero],
            "kase_opening_balances": [
                {"as_of": AS_OF, "account": account, "asset": asset, "amount": self.amount(asset) * 2}
                for account in self.plus + self.zero
                for asset in ["KZT", *(self.securities if account in self.plus else [])]
            ],
            "kase_prices": [
                {"trading_day": day, "security": security, "price": self.price(), "risk_rate_pct": self.risk()}
                for day in (AS_OF, *DAYS)
                for security in self.securities
            ],
            "kase_orders": orders,
            "kase_trades": trades,
            "kase_execution_reports": [report for trade in trades for report in self.reports(trade)],
            "kase_movements": [self.movement() for _ in range(30)],
            "kase_blocks": [self.block() for _ in range(6)],
            "kase_withdrawal_instructions": [self.instruction() for _ in range(30)],
            "kase_income_transfers": [
                {"transfer_id": self.id(), "trading_day": choice(DATES), "amount": self.amount("KZT")}
                | dict(zip(("payer", "receiver"), self.random.sample([*self.plus, None], 2), strict=True))
                for _ in range(4)
            ],
            "kase_published_limits": [
                {"published_at": self.moment(day), "account": choice(self.plus), "single_limit": self.amount("KZT")}
                for day in self.random.sample(DAYS, 6)
            ],
            "kase_intraday_prices": [
                {"priced_at": self.moment(day), "security": choice(self.securities)}
                | {"price": self.price(), "risk_rate_pct": self.risk()}
                for day in self.random.sample(DAYS, 4)
            ],
        }

    def id(self):
        self.count += 1
        return f"{self.prefix}{self.count:04}"

    def moment(self, day):
        if self.random.random() < 0.25:
            return datetime.combine(day, time(9)) + timedelta(seconds=self.random.randrange(11 * 3600))
        boundary = datetime.combine(day, time.fromisoformat(self.random.choice(BOUNDARIES)))
        return boundary + timedelta(seconds=self.random.choice([-300, -1, 0, 0, 300]))

    def later(self, moment):
        return max(moment, self.moment(moment.date() + timedelta(self.random.choice([0, 0, 0, 1, 3]))))

    def price(self):
        return Decimal(self.random.randrange(80_00000, 120_00000)).scaleb(-5)

    def risk(self):
        return Decimal(self.random.choice(["0", "12.5", "33.333333", "100"]))

    def amount(self, asset):
        return Decimal(self.random.randrange(1, 10_000_00)).scaleb(-2) if asset == "KZT" else self.quantity()

    def quantity(self):
        return self.random.randrange(1, 100)

    def holding(self):
        account = self.random.choice(self.plus * 2 + self.zero)
        asset = self.random.choice(["KZT", "KZT", *self.securities]) if account in self.plus else "KZT"
        return {"account": account, "asset": asset, "amount": self.amount(asset)}

    def terms(self):
        code = self.random.choice(["T0", "T0", "T0", "Y0", "Y0", "Y1", "Y2", "Y2", "Z0", "B0"])
        security = self.random.choice(self.securities)
        return {"settle_code": code, "security": security, "quantity": self.quantity(), "price": self.price()}

    def accounts_for(self, terms):
        return self.zero if terms["settle_code"] in ("Z0", "B0") else self.plus

    def order(self):
        terms, placed_at = self.terms(), self.moment(self.random.choice(DAYS))
        return terms | {
            "order_id": self.id(),
            "placed_at": placed_at,
            "ended_at": self.random.choice([None, self.later(placed_at)]),
            "account": self.random.choice(self.accounts_for(terms)),
            "side": self.random.choice(["buy", "sell"]),
        }

    def fills(self, order):
        for _ in range(self.random.randrange(3) if order["quantity"] > 1 else 0):
            traded_at = max(order["placed_at"], self.moment(order["placed_at"].date()))
            yield {key: order[key] for key in ("settle_code", "security", "price")} | {
                "trade_id": self.id(),
                "traded_at": min(traded_at, order["ended_at"] or traded_at),
                "quantity": order["quantity"] // 2,
                order["side"] + "er": order["account"],
                order["side"] + "_order": order["order_id"],
            }

    def trade(self, day):
        trade = self.terms() | {"trade_id": self.id(), "traded_at": self.moment(day), "mode": "regular"}
        trade["buyer"], trade["seller"] = self.random.sample([*self.accounts_for(trade), None], 2)
        code, dice = trade["settle_code"], self.random.random()
        if code in ("T0", "Y0") and dice < 0.4:
            trade["mode"] = "self_settlement"
            start = datetime.combine(day, self.random.choice([time(15, 30), time(17, 30)]))
            trade["traded_at"] = start + timedelta(seconds=self.random.choice([-1, 0, 300, 899, 900, 1800]))
        elif code == "T0" and dice < 0.6:
            trade["mode"] = "direct"
        if code not in ("Z0", "B0") and dice < 0.35:
            trade["closing_day"] = CALENDAR[CALENDAR.index(day) + int(code[1]) + self.random.randrange(1, 4)]
            trade["closing_amount"] = self.amount("KZT")
        if dice > 0.9:
            trade["amount"] = self.amount("KZT")
        if self.random.random() < 0.04:
            trade["status"] = "cancelled"
        return trade

    def late_trade_and_its_repo(self, day):
        """A cure in the second session, which chance alone seldom makes."""
        account, sides = self.random.choice(self.plus), self.random.sample(["buyer", "seller"], 2)
        terms = self.terms() | {"settle_code": "Y0"}
        repo = {"mode": "self_settlement", "closing_day": DAYS_AFTER[0], "closing_amount": self.amount("KZT")}
        for side, clock, more in zip(sides, (time(17, 10), time(17, 40)), ({}, repo), strict=True):
            yield terms | more | {"trade_id": self.id(), "traded_at": datetime.combine(day, clock), side: account}

    def earlier_trade(self):
        traded_at = self.moment(self.random.choice(DAYS_BEFORE))
        buyer = self.random.choice(self.plus)
        return self.terms() | {"trade_id": self.id(), "traded_at": traded_at, "settle_code": "Y2", "buyer": buyer}

    def reports(self, trade):
        if trade["settle_code"] in ("Z0", "B0") or trade.get("mode") == "direct":
            for side in ("buy", "sell"):
                if self.random.random() < 0.9:
                    yield {"trade_id": trade["trade_id"], "side": side, "posted_at": self.later(trade["traded_at"])}

    def movement(self):
        movement = self.holding() | {"movement_id": self.id(), "moved_at": self.moment(self.random.choice(DATES))}
        if self.random.random() < 0.2:
            movement["amount"] *= -1
        elif self.random.random() < 0.8:
            movement["segregated_at"] = self.later(movement["moved_at"])
        return movement

    def block(self):
        blocked_at = self.moment(self.random.choice(DATES))
        released_at = self.later(blocked_at) if self.random.random() < 0.9 else None
        return self.holding() | {"block_id": self.id(), "blocked_at": blocked_at, "released_at": released_at}

    def instruction(self):
        sent_at = self.moment(self.random.choice(DAYS * 2 + DATES))
        return self.holding() | {"instruction_id": self.id(), "sent_at": sent_at}
