"""Small books, one account each, that a reader can check with a pencil. `GOLD` costs 1,000 with a risk rate of 10%."""

from collections import defaultdict

from kase.setting import AS_OF, DAYS

WEDNESDAY, THURSDAY, FRIDAY, MONDAY, TUESDAY = (f"2026-05-{day}" for day in (13, 14, 15, 18, 19))

BOOK = defaultdict(list)
BOOK["kase_prices"] = [{"trading_day": day, "security": "GOLD", "price": 1000, "risk_rate_pct": 10} for day in DAYS]
# A unit is worth 0.0238 long and 0.0442 short.
BOOK["kase_prices"] += [
    {"trading_day": day, "security": "PENNY", "price": "0.034", "risk_rate_pct": 30} for day in DAYS
]
# SILVER halves at Friday's close, and doubles again at noon on Monday. COPPER has no price before Friday's close.
BOOK["kase_prices"] += [
    {"trading_day": day, "security": security, "price": price, "risk_rate_pct": 0}
    for day, security, price in [(THURSDAY, "SILVER", 100), (FRIDAY, "SILVER", 50), (FRIDAY, "COPPER", 10)]
]
BOOK["kase_intraday_prices"] = [
    {"priced_at": f"{MONDAY} 12:00:00", "security": "SILVER", "price": 100, "risk_rate_pct": 0}
]


class Account:
    """Adds an account and its events to `BOOK`. A bare time is Friday's; rows are numbered `<name>.1` onwards."""

    def __init__(self, name, kind="S+", money=0, gold=0, securities_account=None):
        self.name, self.count = name, 0
        BOOK["kase_accounts"].append({"account": name, "kind": kind, "securities_account": securities_account})
        for asset, amount in (("KZT", money), ("GOLD", gold)):
            if amount:
                BOOK["kase_opening_balances"].append(
                    {"as_of": AS_OF, "account": name, "asset": asset, "amount": amount}
                )

    def _add(self, table, key, **row):
        self.count += 1
        times = {column: moment(value) for column, value in row.items() if column.endswith("_at") and value}
        BOOK[table].append({key: f"{self.name}.{self.count}"} | row | times)
        return self

    def trades(self, at, quantity, code, price=1000, security="GOLD", **more):
        """Buys, or sells a negative quantity."""
        row = {"buyer" if quantity > 0 else "seller": self.name, "quantity": abs(quantity), "price": price} | more
        return self._add("kase_trades", "trade_id", traded_at=at, security=security, settle_code=code, **row)

    def self_settles(self, at, quantity):
        closing = {"closing_day": "2026-05-25", "closing_amount": abs(quantity) * 1001}
        return self.trades(at, quantity, "Y0", mode="self_settlement", **closing)

    def is_reported(self, **posted):
        for side, at in posted.items():
            trade_id = f"{self.name}.{self.count}"
            BOOK["kase_execution_reports"].append({"trade_id": trade_id, "side": side, "posted_at": moment(at)})
        return self

    def orders(self, at, quantity, code, until=None):
        row = {"side": "buy" if quantity > 0 else "sell", "quantity": abs(quantity), "price": 1000, "security": "GOLD"}
        return self._add(
            "kase_orders", "order_id", placed_at=at, ended_at=until, account=self.name, settle_code=code, **row
        )

    def deposits(self, at, amount, asset="KZT", **more):
        return self._add(
            "kase_movements", "movement_id", moved_at=at, account=self.name, asset=asset, amount=amount, **more
        )

    def is_blocked(self, at, amount, asset="KZT", until=None):
        row = {"account": self.name, "asset": asset, "amount": amount}
        return self._add("kase_blocks", "block_id", blocked_at=at, released_at=until, **row)

    def withdraws(self, at, amount, asset="KZT"):
        row = {"account": self.name, "asset": asset, "amount": amount}
        return self._add("kase_withdrawal_instructions", "instruction_id", sent_at=at, **row)

    def pays_income(self, day, amount):
        return self._add("kase_income_transfers", "transfer_id", trading_day=day, payer=self.name, amount=amount)

    def has_limit(self, at, limit):
        BOOK["kase_published_limits"].append({"published_at": moment(at), "account": self.name, "single_limit": limit})
        return self


def moment(at):
    at = at if " " in at else f"{FRIDAY} {at}"
    return at if at.count(":") == 2 else at + ":00"


(
    Account("worked", money=1_000_000)
    .trades(f"{WEDNESDAY} 12:00", 1500, "Y2")
    .orders("11:00", 100, "T0")
    .deposits("15:45", 250_000)
    .deposits("16:00", 50_000)
)

# (settlement code or `self`, made at): pool
POOLS = {
    ("Y0", "15:29:59"): "first",
    ("Y0", "15:30:00"): "second",
    ("Y0", "17:29:59"): "second",
    ("Y0", "17:30:00"): "none",
    ("Y1", f"{THURSDAY} 18:00"): "first",
    ("T0", "16:34:59"): "first",
    ("T0", "16:35:00"): "second",
    ("T0", "17:29:59"): "second",
    ("T0", "17:30:00"): "none",
    ("self", "15:29:59"): "none",
    ("self", "15:30:00"): "first",
    ("self", "15:59:59"): "first",
    ("self", "16:00:00"): "none",
    ("self", "17:29:59"): "none",
    ("self", "17:30:00"): "second",
    ("self", "17:44:59"): "second",
    ("self", "17:45:00"): "none",
}
for number, (code, at) in enumerate(POOLS):
    account = Account(f"pool{number}", money=5000)
    account.self_settles(at, 1) if code == "self" else account.trades(at, 1, code)

# Each account is 1,000 short in its session, then acts. name: (session, kind, act, short at the start, at the cut-off)
CURES = {
    "deposit-before-first": ("first", "S+", lambda a: a.deposits("15:29:59", 400), 600, 600),
    "deposit-at-start": ("first", "S+", lambda a: a.deposits("15:30", 1000), 1000, 0),
    "deposit-last-second": ("first", "S+", lambda a: a.deposits("15:59:59", 1000), 1000, 0),
    "deposit-at-cut-off": ("first", "S+", lambda a: a.deposits("16:00", 1000), 1000, 1000),
    "deposit-a-tiyn-less": ("first", "S+", lambda a: a.deposits("15:40", "999.99"), 1000, "0.01"),
    "client-not-segregated": ("first", "C+", lambda a: a.deposits("15:40", 1000), 1000, 1000),
    "fund-not-segregated": ("first", "I+", lambda a: a.deposits("15:40", 1000), 1000, 1000),
    "segregated-in-time": ("first", "C+", lambda a: a.deposits("15:00", 1000, segregated_at="15:59:59"), 1000, 0),
    "segregated-late": ("first", "C+", lambda a: a.deposits("15:00", 1000, segregated_at="16:00"), 1000, 1000),
    "t0-sale-in-time": ("first", "S+", lambda a: a.trades("15:59:59", -1, "T0"), 1000, 0),
    "t0-sale-late": ("first", "S+", lambda a: a.trades("16:00", -1, "T0"), 1000, 1000),
    "y-sale-of-second-pool": ("first", "S+", lambda a: a.trades("15:40", -1, "Y0"), 1000, 1000),
    "y-purchase-of-second-pool": ("first", "S+", lambda a: a.trades("15:40", 1, "Y0"), 1000, 1000),
    "repo-in-time": ("first", "S+", lambda a: a.self_settles("15:59:59", -1), 1000, 0),
    "repo-late": ("first", "S+", lambda a: a.self_settles("16:00", -1), 1000, 1000),
    "order-cancelled": ("first", "S+", lambda a: a.orders("12:00", 2, "T0", until="15:59:59"), 3000, 1000),
    "order-still-open": ("first", "S+", lambda a: a.orders("12:00", 2, "T0", until="16:00"), 3000, 3000),
    "blocked": ("first", "S+", lambda a: a.is_blocked("09:00", 500, until="17:00"), 1500, 1500),
    "deposit-before-second": ("second", "S+", lambda a: a.deposits("17:29:59", 400), 600, 600),
    "deposit-in-second": ("second", "S+", lambda a: a.deposits("17:30", 1000), 1000, 1000),
    "t0-sale-in-second": ("second", "S+", lambda a: a.trades("17:35", -1, "T0"), 1000, 1000),
    "second-repo-at-start": ("second", "S+", lambda a: a.self_settles("17:30", -1), 1000, 0),
    "second-repo-in-time": ("second", "S+", lambda a: a.self_settles("17:44:59", -1), 1000, 0),
    "second-repo-late": ("second", "S+", lambda a: a.self_settles("17:45", -1), 1000, 1000),
    "order-ends-with-trading": ("second", "S+", lambda a: a.orders("17:10", 2, "T0", until="17:30"), 3000, 1000),
    "in-and-out": ("second", "S+", lambda a: a.deposits("17:31", 500).withdraws("17:32", 500), 1000, 1000),
}
for name, (session, kind, act, _, _) in CURES.items():
    act(Account(name, kind, gold=10).trades("12:00" if session == "first" else "16:30", 1, "Y0"))

Account("no-gold", money=5000, gold=60).trades(f"{WEDNESDAY} 12:00", -100, "Y2").deposits(f"{MONDAY} 10:00", 40, "GOLD")
Account("gold-delivered", "C+").trades(f"{WEDNESDAY} 12:00", -100, "Y2").deposits("15:50", 100, "GOLD")
Account("chain").trades(f"{THURSDAY} 12:00", 365, "Y0").deposits(f"{TUESDAY} 12:00", 400_000)
Account("twice").trades("12:00", 73, "Y0").trades("16:10", 146, "Y0").deposits(f"{MONDAY} 10:00", 220_000)
Account("holiday").trades("2026-05-06 12:00", 73, "Y1").deposits("2026-05-09 12:00", 73_200)
Account("income", money=500).pays_income(FRIDAY, 300)
Account("new-times", money=2000).trades(f"{TUESDAY} 12:00", 1, "Y0").trades(f"{TUESDAY} 16:00", 1, "Y0")
(
    Account("ladder", money=100_000, gold=50)
    .trades(f"{WEDNESDAY} 12:00", 10, "Y2")
    .trades(f"{THURSDAY} 12:00", -20, "Y2")
    .trades("11:00", 5, "Y2")
    .orders("11:30", 3, "Y2")
    .orders("11:30", -4, "Y1")
    .orders("11:30", 2, "T0")
)
Account("filled", money=10_000).orders("11:00", 10, "T0", until="14:00").trades("12:00", 4, "T0", buy_order="filled.1")
Account("depot", gold=50).deposits("10:00", 5, "GOLD").trades("10:30", 2, "T0").deposits("10:30", 2000)
(
    Account("gross", "S0", money=30_000, securities_account="depot")
    .orders("11:00", 10, "Z0", until="12:00")
    .orders("11:00", 7, "B0")
    .trades("12:00", 10, "Z0")
    .is_reported(buy="13:00", sell="14:00")
    .trades("14:30", -3, "B0")
    .is_reported(sell="15:00")
)
Account("direct", money=5000).trades("12:00", 2, "T0", mode="direct").is_reported(buy="13:00", sell="16:35")
Account("late-payment", money=1000, gold=10).trades("17:00", 1, "Y0").withdraws("17:50", 1000)
Account("block-alone", money=1000).is_blocked("09:00", 5000, until="20:00")
Account("block-and-debt", money=1000).is_blocked("09:00", 5000, until="20:00").trades("12:00", 1, "Y0", price=300)
Account("no-silver", money=5000).trades("12:00", -730, "Y0", 100, "SILVER").deposits("20:00", 730, "SILVER")
Account("no-copper", money=5000).trades("12:00", -7, "Y0", 10, "COPPER").deposits("20:00", 7, "COPPER").withdraws(
    "13:00", 6000
)
Account("penny").deposits("10:00", 10_000_000, "PENNY").has_limit("11:00", 238)


def rich(name):
    return Account(name, money=10_000, gold=10)


def half_tied(name):
    return rich(name).orders("11:00", 2, "T0").is_blocked("11:00", 3000)


def indebted(name):
    """Its Single Limit is 10,000 - 100,000 + 110 x 900 = 9,000."""
    return rich(name).trades("11:00", 100, "Y2")


def on_credit(name, security="SILVER"):
    """It owes 10,000 for 100 units. At a price of 100 its Single Limit is 1,000; at 50 it is negative."""
    return Account(name, money=1000).trades("10:00", 100, "Y2", 100, security)


# The account's last row is the instruction.
VERDICTS = {
    rich("too-early").withdraws("10:29:59", 1): "outside_hours",
    rich("at-opening").withdraws("10:30", 1): "within_limits",
    rich("last-second").withdraws("17:59:59", 1): "within_limits",
    rich("too-late").withdraws("18:00", 1): "outside_hours",
    rich("on-saturday").withdraws("2026-05-16 12:00", 1): "outside_hours",
    rich("gold-at-night").withdraws("20:00", 1, "GOLD"): "within_limits",
    half_tied("all-that-is-free").withdraws("12:00", 5000): "within_limits",
    half_tied("a-tiyn-more").withdraws("12:00", "5000.01"): "over_planned",
    rich("second-in-line").withdraws("12:00", 6000).withdraws("12:00", 6000): "over_planned",
    rich("after-a-rejection").withdraws("12:00", 60_000).withdraws("12:01", 6000): "within_limits",
    rich("bought-today").trades("11:00", 5, "T0").withdraws("12:00", 11, "GOLD"): "over_incoming",
    rich("deposited-today").deposits("11:00", 5, "GOLD").withdraws("12:00", 15, "GOLD"): "within_limits",
    rich("gold-on-offer").orders("11:00", -5, "T0").withdraws("12:00", 6, "GOLD"): "over_planned",
    indebted("limit-to-zero").withdraws("12:00", 9000): "within_limits",
    indebted("limit-below-zero").withdraws("12:00", "9000.01"): "over_single_limit",
    on_credit("before-the-fall").withdraws("11:00", 1000): "within_limits",
    on_credit("after-the-fall").withdraws(f"{MONDAY} 11:59:59", 1): "over_single_limit",
    on_credit("after-the-rally").withdraws(f"{MONDAY} 12:00", 1000): "within_limits",
    on_credit("never-priced", "COPPER").has_limit("11:00", 0).withdraws("11:00", 1): "over_single_limit",
    rich("published-lower").has_limit("11:00", 899).withdraws("12:00", 1, "GOLD"): "over_single_limit",
    indebted("published-higher").has_limit("11:00", 10_000).withdraws("12:00", 10_000): "within_limits",
    rich("limit-used-up").has_limit("11:00", 100).withdraws("12:00", 60).withdraws("13:00", 60): "over_single_limit",
    rich("published-yesterday").has_limit(f"{THURSDAY} 11:00", 0).withdraws("12:00", 60): "within_limits",
}
