from collections import Counter, defaultdict, namedtuple
from datetime import datetime
from decimal import Decimal
from functools import cache, partial

from kase.reference import rules
from kase.reference.holds import Holds, amount_of
from kase.reference.rules import INSTANT, at, rounded, session_times, trading_day
from kase.setting import DAYS

Owed = namedtuple("Owed", "key amount day session")
Repo = namedtuple("Repo", "closing_day amount interest days_running is_default")
Position = namedtuple("Position", "incoming current planned settlement all_dates available")
# The order of what happens at one moment.
MORNING, CHECK, PRICE, EVENT, SETTLE, INSTRUCTION = range(6)


class Clearing:
    """Clears a book of `random_books`. `states` holds every position, ladder and limit after each moment."""

    def __init__(self, book):
        self.book, self.holds = book, Holds(book)
        self.tied = cache(self.holds.at)
        self.assets = defaultdict(list)
        self.current, self.incoming, self.nets = Counter(), Counter(), Counter()
        for row in book["kase_opening_balances"]:
            self.assets[row["account"]].append(row["asset"])
            self.current[row["account"], row["asset"]] = row["amount"]
        self.keys = list(self.current)
        self.owed, self.published = [], {}
        self.states, self.pools, self.shortfalls, self.repos, self.verdicts, self.balances = {}, {}, {}, {}, {}, {}
        self.at_start, self.self_settled = {}, Counter()
        self.prices, self.unpriced_repos = {}, []
        for moment, actions in sorted(self._agenda().items()):
            if moment < rules.closes(DAYS[-1]):
                self.now, self.today = moment, trading_day(moment.date())
                for _, action in sorted(actions, key=lambda ranked: ranked[0]):
                    action()
                if self.today >= DAYS[0]:
                    self._record()

    def _agenda(self):
        agenda, book = defaultdict(list), self.book

        def plan(moment, rank, action, *arguments):
            if moment:
                agenda[moment].append((rank, partial(action, *arguments)))

        for rows in book.values():
            for moment in (value for row in rows for value in row.values() if isinstance(value, datetime)):
                agenda.setdefault(moment, [])
        for day in DAYS:
            plan(rules.opens(day), MORNING, self._morning)
            plan(rules.day_end(day), EVENT, self._value_repos)
            plan(rules.closes(day) - INSTANT, EVENT, self._close)
            for session in ("first", "second"):
                start, cut_off, end = session_times(day, session)
                plan(start, CHECK, self._start)
                plan(cut_off, CHECK, self._cut_off, session)
                plan(end, SETTLE, self._settle, session)
        for row in book["kase_prices"]:
            plan(rules.day_end(row["trading_day"]), PRICE, self.prices.__setitem__, row["security"], row)
        for row in book["kase_intraday_prices"]:
            plan(row["priced_at"], PRICE, self.prices.__setitem__, row["security"], row)
        for trade in self.holds.trades.values():
            waits = trade["settle_code"] in ("Z0", "B0") or trade.get("mode") == "direct"
            plan(self.holds.confirmed_at(trade) if waits else trade["traded_at"], EVENT, self._trade, trade)
        for row in book["kase_movements"]:
            is_client_money = row["account"][-2:] in ("I+", "C+") and row["asset"] == "KZT" and row["amount"] > 0
            moment = row.get("segregated_at") if is_client_money else row["moved_at"]
            plan(moment, EVENT, self._move, (row["account"], row["asset"]), row["amount"])
        for row in book["kase_income_transfers"]:
            plan(at(row["trading_day"], "00:00"), EVENT, self._income, row)
        for row in book["kase_published_limits"]:
            plan(row["published_at"], EVENT, self.published.__setitem__, row["account"], row["single_limit"])
        for row in book["kase_withdrawal_instructions"]:
            plan(row["sent_at"], INSTRUCTION, self._instruction, row)
        return agenda

    def _morning(self):
        self.incoming = self.current.copy()
        self.published.clear()

    def _move(self, key, amount):
        self.current[key] += amount
        if key[1] != "KZT":
            self.incoming[key] += amount

    def _owe(self, key, amount, day, session):
        if key[0]:
            self.owed.append(Owed(key, amount, day, session))

    def _income(self, row):
        self._owe((row["payer"], "KZT"), -row["amount"], self.today, "first")
        self._owe((row["receiver"], "KZT"), row["amount"], self.today, "first")

    def _legs(self, trade, amount):
        for account, sign in ((trade.get("buyer"), 1), (trade.get("seller"), -1)):
            if account:
                yield (account, "KZT"), -sign * amount
                yield (self.holds.depot[account], trade["security"]), sign * trade["quantity"]

    def _trade(self, trade):
        code = trade["settle_code"]
        due_day = trading_day(self.today, int(code[1]))
        pool = rules.pool_of(trade, self.now, due_day)
        self.pools[trade["trade_id"]] = (due_day, pool)
        if pool == "none" and code != "T0":
            return
        for key, amount in self._legs(trade, amount_of(trade)):
            if pool == "gross":
                self._move(key, amount)
            elif code == "T0":
                self.current[key] += amount
                self.nets[due_day, pool, *key] += amount if pool != "none" else 0
            else:
                self._owe(key, amount, due_day, pool)
            if trade.get("mode") == "self_settlement" and trade.get("closing_day"):
                self.self_settled[key] += amount
        if trade.get("closing_day"):
            for key, amount in self._legs(trade, trade["closing_amount"]):
                self._owe(key, -amount, trade["closing_day"], "first")

    def _settle(self, session):
        for owed in [owed for owed in self.owed if (owed.day, owed.session) == (self.today, session)]:
            self.owed.remove(owed)
            self.current[owed.key] += owed.amount
            self.nets[self.today, session, *owed.key] += owed.amount

    def _ladder(self, key, moment):
        """What each settlement day adds to Planned."""
        steps = Counter()
        for owed in self.owed:
            if owed.key == key:
                steps[owed.day] += owed.amount
        for (*holder, figure), amount in self.tied(moment).items():
            if tuple(holder) == key and figure not in ("held", "blocked"):
                steps[figure] -= amount
        return steps

    def _position(self, key, moment):
        tied = self.tied(moment)
        planned, blocked = self.current[key] - tied[*key, "held"], tied[*key, "blocked"]
        due = sum(owed.amount for owed in self.owed if owed.key == key and owed.day == self.today)
        available = planned - blocked if key[1] == "KZT" else min(planned - blocked, self.incoming[key])
        settlement = planned + due - blocked if key[0].endswith("+") else planned
        all_dates = planned + sum(self._ladder(key, moment).values())
        return Position(self.incoming[key], self.current[key], planned, settlement, all_dates, max(available, 0))

    def _tied_just_before(self, key):
        tied = self.tied(self.now - INSTANT)
        return tied[*key, "held"] + tied[*key, "blocked"]

    def _start(self):
        self.self_settled.clear()
        for key in self.keys:
            self.at_start[key] = self._position(key, self.now - INSTANT).settlement, self._tied_just_before(key)

    def _cut_off(self, session):
        for key in (key for key in self.keys if key[0].endswith("+")):
            at_start, tied_at_start = self.at_start[key]
            position = self._position(key, self.now - INSTANT).settlement
            if session == "first":
                position -= sum(o.amount for o in self.owed if (o.key, o.day, o.session) == (key, self.today, "second"))
            else:
                released = max(tied_at_start - self._tied_just_before(key), 0)
                position = min(position, at_start + self.self_settled[key] + released)
            if at_start < 0 or position < 0:
                self.shortfalls[self.today, session, *key] = (max(-at_start, 0), max(-position, 0))
            due = sum(o.amount for o in self.owed if (o.key, o.day, o.session) == (key, self.today, session))
            if (lent := min(-position, max(-self.current[key], 0) - due)) > 0:
                self._carry(key, lent, session)

    def _carry(self, key, amount, session):
        next_day = trading_day(self.today, 1)
        self._owe(key, amount, self.today, session)
        self._owe(key, -amount, next_day, "first")
        days = 1 + max(
            (repo[3] for name, repo in self.repos.items() if name[2:] == key and repo[0] == self.today), default=0
        )
        name = (self.today, session, *key)
        self.repos[name] = Repo(next_day, amount, None, days, days > rules.MAX_CARRY_DAYS)
        if key[1] == "KZT":
            self._charge_interest(name)
        else:
            self.unpriced_repos.append(name)

    def _charge_interest(self, name):
        (*_, account, asset), repo = name, self.repos[name]
        interest = rules.interest(rounded(repo.amount * self._unit_values(asset)[0]), asset, self.today)
        self._owe((account, "KZT"), -interest, repo.closing_day, "first")
        self.repos[name] = repo._replace(interest=interest)

    def _value_repos(self):
        while self.unpriced_repos:
            self._charge_interest(self.unpriced_repos.pop())

    def _unit_values(self, asset):
        """Price, and what one unit is worth long and short."""
        if asset == "KZT":
            return 1, 1, 1
        row = self.prices.get(asset, {"price": 0, "risk_rate_pct": Decimal(0)})
        price, risk = row["price"], row["risk_rate_pct"] / 100
        return price, price * (1 - risk), price * (1 + risk)

    def _worth(self, asset, position):
        return rounded(position * self._unit_values(asset)[2 if position < 0 else 1])

    def _limit(self, account):
        if account in self.published:
            return self.published[account]
        positions = {asset: self._position((account, asset), self.now) for asset in self.assets[account]}
        return sum(self._worth(asset, position.all_dates) for asset, position in positions.items())

    def _cost(self, asset, position, amount):
        return self._worth(asset, position.all_dates) - self._worth(asset, position.all_dates - amount)

    def _instruction(self, row):
        key, amount = (row["account"], row["asset"]), row["amount"]
        position, limit = self._position(key, self.now), self._limit(key[0])
        cost = self._cost(key[1], position, amount)
        if key[1] == "KZT" and not at(self.today, "10:30") <= self.now < at(self.today, "18:00"):
            reason = "outside_hours"
        elif amount > position.planned - self.tied(self.now)[*key, "blocked"]:
            reason = "over_planned"
        elif amount > position.available:
            reason = "over_incoming"
        else:
            reason = "over_single_limit" if limit - cost < 0 else "within_limits"
        if reason == "within_limits":
            self._move(key, -amount)
            if key[0] in self.published:
                self.published[key[0]] -= cost
        self.verdicts[row["instruction_id"]] = (reason, position.available, limit, self._limit(key[0]))

    def _close(self):
        for key in self.keys:
            position, limit = self._position(key, self.now), self._limit(key[0])
            if key[1] == "KZT":
                most = max(min(position.available, limit), 0)
            else:
                amounts = range(int(position.available) + 1)
                most = max((amount for amount in amounts if self._cost(key[1], position, amount) <= limit), default=0)
            self.balances[self.today, *key] = (position.current, most)

    def _record(self):
        self.states[self.now] = {
            "positions": {key: self._position(key, self.now) for key in self.keys},
            "ladders": {key: self._ladder(key, self.now) for key in self.keys if key[0].endswith("+")},
            "limits": {account: self._limit(account) for account in self.assets},
        }
