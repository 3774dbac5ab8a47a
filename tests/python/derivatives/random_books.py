"""Seeded random books in which every kind of event happens. `random_book(seed)` clears through `THROUGH`."""

from collections import defaultdict
from datetime import timedelta
from decimal import Decimal
from random import Random

from derivatives.random_contracts import AS_OF, DAYS, THROUGH, WEEKEND_SESSIONS, random_contracts
from derivatives.reference import Clearing
from derivatives.reference.inputs import at

ACCOUNTS = ["0701001", "0701002", "A101001", "A101007", "A1020E5", "K9AB001", "K9AB002"]
EXIT_TARGETS = {"GLDRUBF": "GL-6.26", "USDRUBF": "Si-6.26"}


def random_book(seed, member=False):
    book = dict(_Generator(seed, member).book)
    if member:
        # The clearing house allocates no more than is held, which only clearing the book can tell.
        book["allocations"] = [
            {"trading_day": day, "account": account, "contract": code, "kind": kind, "quantity": quantity}
            for (day, account, code, kind), quantity in Clearing(book, THROUGH, member).allocated.items()
        ]
    return book


class _Generator:
    def __init__(self, seed, member):
        self.rng, self.member, self.book = Random(seed), member, defaultdict(list)
        self.contracts = random_contracts(self.rng)
        self.add_reference_data()
        self.add_opening()
        for day in [AS_OF, *DAYS]:
            self.add_rates(day)
        for day in DAYS:
            self.add_money(day)
            for terms in self.contracts.values():
                if day <= (terms["expiry_date"] or THROUGH):
                    self.add_prices(terms, day)
                    self.add_trades(terms, day)
                    self.add_orders(terms, day)
                elif day == terms.get("delivery_date"):
                    price = self.price(terms)
                    self.add("published_prices", trading_day=day, instrument=terms["contract"], settlement_price=price)

    def add(self, table, **row):
        self.book[table].append(row)

    def next_id(self, table):
        return f"{len(self.book[table]):05}"

    def chance(self, probability):
        return self.rng.random() < probability

    def amount(self, low, high, places=2):
        return Decimal(self.rng.randint(low * 10**places, high * 10**places)).scaleb(-places)

    def price(self, terms, ticks=40):
        return terms["level"] + self.rng.randint(-ticks, ticks) * terms["tick_size"]

    def code(self, terms):
        return self.rng.choice([terms["contract"], terms.get("alias") or terms["contract"]])

    def moment(self, day, first="09:00", last="23:49"):
        return at(day, first) + timedelta(seconds=self.rng.randint(0, (at(day, last) - at(day, first)).seconds))

    def date_of(self, day):
        """The day itself, or one of the weekend sessions that belong to it."""
        return self.rng.choice([*WEEKEND_SESSIONS, day]) if day - timedelta(days=1) in WEEKEND_SESSIONS else day

    def sides(self):
        return self.rng.sample(
            ACCOUNTS if not self.member or self.chance(0.2) else [None, self.rng.choice(ACCOUNTS)], 2
        )

    def add_reference_data(self):
        for terms in self.contracts.values():
            row = {column: value for column, value in terms.items() if column != "level"}
            change = {"valid_from": self.rng.choice(DAYS[1:5])}
            if terms["contract"] == "IMOEXF":  # its end is announced on the way
                self.book["contracts"] += [row | {"expiry_date": None, "settlement": None}, row | change]
            elif terms["contract"] == "BR-5.26":  # the exchange brings its expiry forward
                self.book["contracts"] += [row | {"expiry_date": THROUGH}, row | change]
            elif terms["contract"] == "GLDRUBF":
                self.book["contracts"] += [row, row | change | {"k1_pct": "0.01", "k2_pct": "0.02"}]
            elif terms["contract"] == "SPREAD-6.26":
                self.book["contracts"] += [row, row | change | {"tick_value": Decimal("0.00977")}]
            else:
                self.book["contracts"].append(row)
            for day in (AS_OF, self.rng.choice(DAYS + WEEKEND_SESSIONS)):
                share = 0.9 if "strike" in terms else 0.15
                fees = {
                    f"{kind}_fee": self.amount(0, 4)
                    for kind in ("taker", "negotiated", "exercise")
                    if self.chance(share)
                }
                margin = self.amount(500, 9000) if self.chance(0.95) else None
                self.add("contract_rates", valid_from=day, contract=self.code(terms), initial_margin=margin, **fees)
        first = self.rng.randrange(len(DAYS) - 3)
        for day in sorted({DAYS[first], DAYS[first + 1], self.rng.choice(DAYS)}):
            self.add("calendar", date=day, status="trading", is_settlement_day=False)

    def add_opening(self):
        margins = [self.amount(-900, 900) for _ in ACCOUNTS[1:]]
        for account, margin in zip(ACCOUNTS, [-sum(margins), *margins], strict=True):
            registers = {"vm_mtm": margin, "premium_mtm": -2 * margin, "charges_mtm": self.amount(-50, 0)}
            self.add("opening_balances", as_of=AS_OF, account=account, amount=self.amount(0, 5_000_000), **registers)
        for terms in self.contracts.values():
            self.add(
                "published_prices", trading_day=AS_OF, instrument=terms["contract"], settlement_price=self.price(terms)
            )
            quantity = self.rng.randint(1, 40)
            for account, sign in zip(self.sides(), (1, -1), strict=True):
                if account:
                    self.add(
                        "opening_positions",
                        as_of=AS_OF,
                        account=account,
                        contract=self.code(terms),
                        quantity=sign * quantity,
                    )

    def add_rates(self, day):
        for currency, level in (("USD", 81), ("CNY", 11)):
            for fixing in ("14:00", "19:00"):
                self.add(
                    "indicative_rates",
                    trading_day=day,
                    currency=currency,
                    fixing=fixing,
                    rate=self.amount(level, level + 1, 4),
                )
        account = self.rng.choice(ACCOUNTS)
        pledge = {"market_value": self.amount(0, 90_000), "haircut_pct": self.amount(0, 60, 1)}
        self.add(
            "collateral",
            valid_from=self.date_of(day),
            account=account,
            asset=self.rng.choice(["SBER", "USD"]),
            **pledge,
        )
        if self.chance(0.4):
            self.add(
                "published_margins",
                trading_day=day,
                code=self.rng.choice(ACCOUNTS),
                initial_margin=self.amount(0, 900_000),
            )

    def add_money(self, day):
        for moment in (
            self.moment(self.date_of(day)),
            self.moment(day),
            at(day, self.rng.choice(["19:59:59", "20:00"])),
        ):
            movement = {
                "moved_at": moment,
                "account": self.rng.choice(ACCOUNTS),
                "amount": self.amount(-60_000, 90_000),
            }
            self.add("cash_movements", movement_id=self.next_id("cash_movements"), **movement)
        charge = {"trading_day": day, "account": self.rng.choice(ACCOUNTS), "amount": self.amount(-20, 500)}
        self.add("other_charges", charge_id=self.next_id("other_charges"), kind="service", **charge)
        adjustment = {"trading_day": day, "account": self.rng.choice(ACCOUNTS), "amount": self.amount(-99, 99)}
        register = self.rng.choice([None, "vm", "premium", "charges"])
        self.add("adjustments", adjustment_id=self.next_id("adjustments"), register=register, **adjustment)

    def add_prices(self, terms, day):
        code, expires = terms["contract"], terms["expiry_date"] == day

        def publish(instrument, price, **more):
            self.add("published_prices", trading_day=day, instrument=instrument, settlement_price=price, **more)

        if "strike" in terms and expires:
            if terms["kind"] == "premium_option" and terms["option_type"] == "call":
                for fixing in ("14:00", "19:00"):
                    publish(terms["underlying"], self.amount(12, 13, 5), fixing=fixing)
        elif terms["kind"] == "margined_option" and self.chance(0.5):
            self.add("volatilities", trading_day=day, contract=code, volatility_pct=self.amount(5, 60))
        elif "strike" in terms:
            publish(code, self.price(terms))
        elif terms["kind"] == "perpetual":
            self.add_quotes(terms, terms["underlying"], day)
            if code in ("IMOEXF", "SBERF") and self.chance(0.3):
                self.add("dividend_adjustments", trading_day=day, contract=code, amount=self.amount(0, 30, 5))
            for moment in sorted({self.moment(day, "09:30", "19:10") for _ in range(5)} | {at(day, "15:00")}):
                self.add("quotes", quoted_at=moment, instrument=code, last=self.price(terms, 150))
            if expires or self.chance(0.25):
                publish(code, self.price(terms), swap_rate=self.amount(-1, 1, 5) if self.chance(0.6) else None)
            elif self.chance(0.25):
                publish(terms["underlying"], self.price(terms) + terms["tick_size"] / 2)
        else:
            self.add_quotes(terms, self.code(terms), day)
            if any(
                other.get("underlying") == code and other["expiry_date"] == day for other in self.contracts.values()
            ):
                on_strike = code == "Si-6.26" or self.chance(0.3)
                publish(code, terms["level"] if on_strike else self.price(terms), fixing=terms["expiry_time"])
            elif expires and terms["expiry_time"] == "unknown":
                publish(code, self.price(terms), fixing=self.rng.choice(["14:00", "19:00"]))
            elif code == "SPREAD-6.26" and day in DAYS[3:5]:
                publish(code, 0 if day == DAYS[3] else "-0.125")
            elif self.chance(0.15):
                publish(self.code(terms), self.price(terms))

    def add_quotes(self, terms, instrument, day):
        start = at(day, "18:52" if terms["asset_class"] == "equity" else "18:58")
        seconds = [-20_000, -600, *self.rng.sample(range(-4, 64), self.rng.randint(0, 8))]
        lacking = self.rng.choice(["bid", "ask", "last"]) if self.chance(0.2) else None
        width = self.rng.choice([3, 3, 3, 40])
        for second in seconds:
            last, tick = self.price(terms), terms["tick_size"]
            quote = {
                "bid": last - self.rng.randint(0, width) * tick,
                "ask": last + self.rng.randint(1, width) * tick,
                "last": last,
            }
            if second > -20_000:
                quote[lacking or "last"] = None if lacking or self.chance(0.1) else last
            self.add("quotes", quoted_at=start + timedelta(seconds=second), instrument=instrument, **quote)

    def add_trades(self, terms, day):
        for _ in range(self.rng.randint(0, 4)):
            buyer, seller = self.sides()
            traded_on = self.date_of(day)
            last = "13:59" if terms["expiry_date"] == day else "23:49" if traded_on == day else "18:59"
            trade = {
                "trade_id": str(2050015240732540000 + len(self.book["trades"])),
                "traded_at": self.moment(traded_on, "10:00", last),
                "contract": self.code(terms),
                "price": self.price(terms),
                "quantity": self.rng.randint(1, 25),
                "taker": self.rng.choice(["buyer", "buyer", "seller", "seller", "negotiated", None]),
                "status": "cancelled" if self.chance(0.03) else None,
            }
            fees = {
                f"{side}_fee": self.amount(0, 30)
                for side, who in (("buyer", buyer), ("seller", seller))
                if who and self.chance(0.05)
            }
            self.add("trades", **trade, buyer=buyer, seller=seller, **fees)
        if self.chance(0.05):
            giver, taker = self.sides()
            transfer = {
                "contract": self.code(terms),
                "from_account": giver,
                "to_account": taker,
                "quantity": self.rng.choice([-3, 2, 7]),
            }
            self.add("position_transfers", transfer_id=self.next_id("position_transfers"), trading_day=day, **transfer)

    def add_orders(self, terms, day):
        code, expires = terms["contract"], terms["expiry_date"] == day
        if terms["kind"] == "margined_option" and (expires or self.chance(0.6)):
            actions = ["decline", "decline", "decline", "exercise"] if expires else ["exercise"]
            kinds = ["assigned"] if expires or terms["exercise_style"] == "american" else []
        elif code in EXIT_TARGETS:
            actions, kinds = ["exit"], []
            if self.chance(0.75):
                kinds = ["forced", "unmatched"]
                hours = self.rng.choice(
                    [{}, {"opens_at": "10:00"}, {"opens_at": f"{AS_OF} 09:00:00", "closes_at": "13:00"}]
                )
                self.add("exit_windows", trading_day=day, contract=code, target_contract=EXIT_TARGETS[code], **hours)
        else:
            return
        for _ in range(self.rng.randint(1, 6)):
            # Round hours make orders tie with each other and with the ends of a window.
            order = {"ordered_at": at(self.date_of(day), f"{self.rng.randint(9, 13):02}:00"), "contract": code}
            order |= {
                "account": self.rng.choice(ACCOUNTS),
                "action": self.rng.choice(actions),
                "quantity": self.rng.randint(1, 15),
            }
            status = "cancelled" if self.chance(0.05) else None
            self.add("exercise_orders", order_id=self.next_id("exercise_orders"), **order, status=status)
        for kind in kinds if self.member else []:
            for account in self.rng.sample(ACCOUNTS, 2):
                self.add(
                    "allocations",
                    trading_day=day,
                    account=account,
                    contract=code,
                    kind=kind,
                    quantity=self.rng.randint(0, 9),
                )
