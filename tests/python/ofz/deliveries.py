"""Writes the inputs of one basket future's delivery. Each has its own contract, so many share one build."""

from collections import defaultdict

from support.books import merged

AS_OF, THROUGH = "2026-06-08", "2026-06-17"
# Friday 12 June is a holiday.
DAYS = [f"2026-06-{day:02}" for day in (4, 5, 8, 9, 10, 11, 15, 16, 17, 18, 19)]
S, S2, B, B2 = "S100001", "S200001", "B100001", "B200001"
WINDOWS = ("10:00:00", "14:00:00", "15:00:00")
FACTORS = {"A": "0.9778", "B": "0.9000", "C": "0.8000", "NOTERMS": "0.7000"}
PRICES = {"A": "99.0023", "B": "91.1250", "C": "81.0000", "NOTERMS": "70.8750"}
# B pays a coupon on 15 June.
BONDS = """
    issue,maturity_date,coupon_pct
    A,2028-01-19,7.05
    B,2027-06-14,10
    C,2028-05-17,5.7
"""


class Delivery:
    """A moment is a day counted from T, and a time. Quantities are bonds; positions are lots."""

    def __init__(self, contract, positions=None, expiry="2026-06-10", base_margin="250.00", default="A", lot=10):
        self.contract = contract
        self.days = DAYS[DAYS.index(expiry) :]
        self.tables = defaultdict(list)
        terms = {"kind": "future", "asset_class": "interest", "lot": lot, "tick_size": 1, "tick_value": 1}
        self.add("contracts", alias=f"{contract}-alias", expiry_date=expiry, settlement="delivery", **terms)
        self.add("contract_rates", valid_from=DAYS[0], initial_margin=base_margin)
        for issue, factor in FACTORS.items():
            self.add("conversion_factors", issue=issue, factor=factor, is_default=issue == default)
        for day in DAYS[: DAYS.index(expiry) + 1]:
            self.tables["published_prices"].append(
                {"trading_day": day, "instrument": contract, "settlement_price": 10125}
            )
        for account, lots in (positions or {}).items():
            self.add("opening_positions", as_of=AS_OF, account=account, quantity=lots)

    def add(self, table, **row):
        self.tables[table].append({"contract": self.contract} | row)
        return self

    def at(self, day, time):
        return f"{self.days[day]} {time}"

    def route(self, account, participant, day=0, time="12:00:00"):
        moment = self.at(day, time)
        return self.add("ofz_routes", account=account, named_at=moment, participant_id=participant, client_code="007")

    def notice(self, account, issue, bonds, time="19:30:00", day=0, **more):
        row = {"sent_at": self.at(day, time), "account": account, "issue": issue, "bonds": bonds}
        return self.add("ofz_notices", notice_id=self._next_id("ofz_notices"), **row | more)

    def allocate(self, account, issue, bonds, day=0):
        return self.add("ofz_allocations", trading_day=self.days[day], account=account, issue=issue, bonds=bonds)

    def schedule(self, day, account, *bonds, issue="A"):
        """The clearing house's bonds for each window."""
        for window, due in enumerate(bonds, 1):
            row = {"account": account, "issue": issue, "order_window": window, "bonds": due}
            self.add("ofz_schedule", delivery_day=self.days[day], **row)
        return self

    def order(self, day, account, bonds, time="10:00:00", issue="A", **more):
        side = "sell" if account.startswith("S") else "buy"
        row = {"placed_at": self.at(day, time), "account": account, "issue": issue, "side": side, "bonds": bonds}
        return self.add("ofz_orders", order_id=self._next_id("ofz_orders"), **row | {"price_pct": PRICES[issue]} | more)

    def offer(self, day, account, *bonds):
        """An order at the opening of each window, of so many bonds."""
        for time, ordered in zip(WINDOWS, bonds, strict=False):
            if ordered:
                self.order(day, account, ordered, time)
        return self

    def trade(self, day, seller, buyer, bonds, time="11:00:00", issue="A", **more):
        row = {"traded_at": self.at(day, time), "issue": issue, "seller": seller, "buyer": buyer, "bonds": bonds}
        return self.add("ofz_trades", trade_id=self._next_id("ofz_trades"), **row | more)

    def open(self, account, lots, penalised=0, issue="A", as_of=AS_OF):
        return self.add(
            "ofz_opening_lots", as_of=as_of, account=account, issue=issue, lots=lots, penalised_lots=penalised
        )

    def without(self, table):
        del self.tables[table]
        return self

    def _next_id(self, table):
        return f"{self.contract}/{len(self.tables[table]) + 1}"


def book_of(deliveries, *more):
    return merged({"ofz_bonds": BONDS}, *(delivery.tables for delivery in deliveries), *more)
