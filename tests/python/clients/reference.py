"""A second implementation of the broker's book: one contract and one moment at a time, in exact fractions.

It starts from the clearing's own marts, which have a reference calculator of their own.
"""

from collections import Counter, defaultdict, deque
from dataclasses import dataclass
from datetime import datetime, time
from fractions import Fraction
from itertools import groupby

from derivatives.reference.exact import rounded

EXERCISED = ("expiry", "delivery", "payout", "exercise", "assignment", "exit")
LAST_OF_ITS_MOMENT = ("expiry", "delivery", "payout", "lapse")


def latest(rows, day):
    """The rows of the latest version in force."""
    start = max((row["valid_from"] for row in rows if row["valid_from"] <= day), default=None)
    return [row for row in rows if row["valid_from"] == start]


def sides_of(warehouse):
    """Each account's side of every market and technical trade, by day, in the order in which they count."""
    sides = []
    for trade in warehouse.rows("from marts.cleared_trades"):
        for side, sign in (("buyer", 1), ("seller", -1)):
            fees = trade[f"{side}_exchange_fee"] + trade[f"{side}_clearing_fee"]
            own = {"account": trade[side], "quantity": sign * trade["quantity"], "fees": fees, "reason": "trade"}
            earned = sign * (trade["buyer_vm"] + trade["buyer_premium"])
            sides.append(trade | own | {"at": trade["traded_at"], "id": trade["trade_id"], "earned": earned})
    for trade in warehouse.rows("from marts.technical_trades"):
        origin = trade["origin_contract"] if trade["origin_contract"] != trade["contract"] else None
        earned = trade["vm"] + trade["premium"]
        sides.append(trade | {"at": trade["booked_at"], "id": trade["reference"] or origin, "earned": earned})

    def turn(side):
        rank = 0 if side["reason"] == "trade" else 2 if side["reason"] in LAST_OF_ITS_MOMENT else 1
        return side["at"], rank, (side["id"] or "").zfill(64), side["quantity"] < 0, side["reason"]

    by_day = defaultdict(list)
    for side in sorted((each for each in sides if each["account"] != "MARKET"), key=turn):
        by_day[side["trading_day"]].append(side)
    return by_day


@dataclass
class Contract:
    sign: int
    price: Fraction
    opened: tuple
    earned: Fraction


class Lots:
    def __init__(self, warehouse):
        self.results, self.closed = {}, defaultdict(lambda: [0, 0])
        self.held = defaultdict(deque)
        self._open(warehouse)
        sides = sides_of(warehouse)
        for day, rows in groupby(warehouse.rows("from marts.positions order by 1"), lambda row: row["trading_day"]):
            positions = {(row["account"], row["contract"]): row for row in rows}
            for key, position in positions.items():
                for contract in self.held[key]:
                    contract.earned += Fraction(position["carried_vm"]) / abs(position["pos_beg"])
            realised = Counter()
            for side in sides[day]:
                realised[side["account"], side["contract"]] += self._trade(side)
            for key in positions:
                held = self.held[key]
                average = rounded(sum(each.price for each in held) / len(held), 5) if held else None
                self.results[(day, *key)] = (average, sum(each.earned for each in held), realised[key])

    def _open(self, warehouse):
        for row in warehouse.rows("""
            select given.*, contracts.contract as code, previous_price
            from inputs.opening_positions as given
            inner join marts.contracts on given.contract in (contracts.contract, alias)
            inner join marts.contract_days as days on contracts.contract = days.contract
            where trading_day = (select min(trading_day) from marts.clearing_sessions)
        """):
            size, earned = abs(row["quantity"]), Fraction(row["earned"] or 0)
            price = Fraction(row["previous_price"] if row["price"] is None else row["price"])
            for left in range(size, 0, -1):
                share = rounded(earned * left / size, 2) - rounded(earned * (left - 1) / size, 2)
                contract = Contract(row["quantity"] // size, price, ("opening", None), share)
                self.held[row["account"], row["code"]].append(contract)

    def _trade(self, side):
        key, size = (side["account"], side["contract"]), abs(side["quantity"])
        held, sign, name, realised = self.held[key], side["quantity"] // size, (side["reason"], side["id"]), 0
        for _ in range(size):
            earned = Fraction(side["earned"]) / size
            if held and held[0].sign != sign:
                oldest = held.popleft()
                pair = self.closed[side["trading_day"], *key, *oldest.opened, *name]
                pair[0] += oldest.sign
                pair[1] += oldest.earned + earned
                realised += oldest.earned + earned
            else:
                held.append(Contract(sign, Fraction(side["price"]), name, earned))
        return realised


def client_balances(warehouse):
    """By day and account: commission, commission due and equity. Also how often each part of the rule applied."""
    sides, accounts, tariffs = (
        sides_of(warehouse),
        *map(warehouse.rows, ("from inputs.accounts", "from inputs.commission_tariffs")),
    )
    due = {
        row["account"]: Fraction(row["commission_due"] or 0) for row in warehouse.rows("from inputs.opening_balances")
    }
    collections = warehouse.rows("from inputs.cash_movements where kind = 'commission'")
    days = [day for (day,) in warehouse.tuples("select date from marts.calendar where status = 'trading' order by 1")]
    in_month, balances, seen = Counter(), {}, Counter()
    for close in warehouse.rows("from marts.balances where session = 'mtm' order by trading_day"):
        day, account = close["trading_day"], close["account"]
        (terms,) = latest([row for row in accounts if row["account"] == account], day)
        tiers = {
            row["from_contracts"]: row for row in latest([r for r in tariffs if r["tariff"] == terms["tariff"]], day)
        }
        own = [side for side in sides[day] if side["account"] == account]
        traded = sum(abs(side["quantity"]) for side in own if side["reason"] == "trade")
        exercised = sum(abs(side["quantity"]) for side in own if side["reason"] in EXERCISED)
        fees = sum(side["fees"] for side in own if side["reason"] == "trade")
        charged = 0
        if tiers:
            tier = tiers[max(start for start in tiers if start <= traded)]
            parts = (traded * tier["per_contract"], fees * tier["fee_pct"] / 100, exercised * tier["per_exercise"])
            charged = sum(rounded(part, 2) for part in parts)
            so_far = in_month[account, day.month] + charged
            if days[days.index(day) + 1].month != day.month and 0 < so_far < tiers[0]["monthly_minimum"]:
                charged += Fraction(tiers[0]["monthly_minimum"]) - so_far
                seen["minimum"] += 1
            seen.update({"higher tier": tier["from_contracts"] > 0, "fees": parts[1] > 0, "exercise": parts[2] > 0})
        in_month[account, day.month] += charged
        paid = sum(row["amount"] for row in collections if (row["moved_at"].date(), row["account"]) == (day, account))
        due[account] += charged + Fraction(paid)
        equity = Fraction(close["money_amount"] + close["net_option_value"]) - due[account]
        balances[day, account] = (-charged, due[account], equity)
    return balances, seen


def client_calls(warehouse, balances):
    """By moment and account: npr1, npr2, action, since and close_by."""
    due = {row["account"]: row["commission_due"] or 0 for row in warehouse.rows("from inputs.opening_balances")}
    days = [day for (day,) in warehouse.tuples("select date from marts.calendar where status = 'trading' order by 1")]
    since, deadline, calls = {}, {}, {}
    for row in warehouse.rows("from marts.account_limits order by moment"):
        day, moment, account = row["trading_day"], row["moment"], row["account"]
        yesterday = balances.get((days[days.index(day) - 1], account))
        owed = yesterday[1] if yesterday else Fraction(due[account])
        npr1, npr2 = Fraction(row["npr1"]) - owed, Fraction(row["npr2"]) - owed
        if npr1 >= 0:
            since.pop(account, None)
            deadline.pop(account, None)
            continue
        since.setdefault(account, moment)
        if npr2 < 0 and moment < datetime.combine(day, time(16)):
            deadline.setdefault(account, datetime.combine(day, time(23, 50)))
        elif npr2 < 0:
            deadline.setdefault(account, datetime.combine(days[days.index(day) + 1], time(16)))
        action, close_by = ("close_out", deadline[account]) if npr2 < 0 else ("notify", None)
        calls[moment, account] = (npr1, npr2, action, since[account], close_by)
    return calls
