"""A KASE account: each asset from morning to close, its shortfalls, its Single Limit and its withdrawals."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from clearing.looking.explain.lines import Line, number
from clearing.warehouse.queries import rows

CHANGES_BEFORE_CUT_OFF = {
    "deposits": "deposits",
    "self_settlement_repos": "self-settlement repos",
    "t0_trades": "T0 trades",
    "holds_released": "orders, reports and blocks that ended, less new ones",
    "other_changes": "withdrawals and other trades",
}
# The figures that make up a Settlement position, each with its sign and its wording.
SETTLEMENT_FIGURES = {"current": (1, "Current"), "held": (-1, "held"), "due": (1, "due"), "blocked": (-1, "blocked")}
AT_THE_CLOSE = "valid_to = trading_day + 1"
# An open day has no rows in `kase_balances` yet; these stand in for them.
BALANCES_SO_FAR = f"""
    with mornings as (from marts.kase_position_changes where event = 'morning_balance')
    select
        asset, coalesce(mornings.amount, 0) as morning_balance, current_position as closing_balance, unsegregated,
        price, risk_rate_pct, withdrawable
    from marts.kase_positions
    left join marts.kase_withdrawal_limits using (trading_day, account, asset)
    left join mornings using (trading_day, account, asset)
    where trading_day = ? and account = ? and {AT_THE_CLOSE}
    order by asset <> 'KZT', asset
"""


def explain(db: DuckDBPyConnection, day: date, account: str) -> list[Line]:
    return list(_Account(db, day, account).lines())


def _named(row: SimpleNamespace) -> str:
    return " ".join(filter(None, (row.event.replace("_", " "), row.reference)))


@dataclass(frozen=True)
class _Account:
    db: DuckDBPyConnection
    day: date
    account: str

    def lines(self) -> Iterator[Line]:
        is_whole = bool(rows(self.db, "from marts.cleared_days where market = 'kase' and trading_day = ?", self.day))
        when = "at the close" if is_whole else "so far"
        if is_whole or not self._rows("kase_positions"):
            balances = self._rows("kase_balances", order="asset <> 'KZT', asset")
        else:
            balances = rows(self.db, BALANCES_SO_FAR, self.day, self.account)
        withdrawals = self._rows("kase_withdrawals", order="sent_at, length(instruction_id), instruction_id")
        if balances or withdrawals:
            moment = f"at the close of {self.day}" if is_whole else f"on {self.day}, which is still open"
            yield Line(f"KASE account {self.account} {moment}, in tenge (KZT) or whole securities")
        yield from (self._balance(each, "closing balance" if is_whole else "balance so far") for each in balances)
        for shortfall in self._rows("kase_shortfalls", order="session, asset"):
            yield from self._shortfall(shortfall)
        for limit in self._rows("kase_single_limits", AT_THE_CLOSE):
            yield from self._single_limit(limit, balances)
        known = (each for each in balances if each.withdrawable is not None)
        yield from (Line(f"{each.asset} withdrawable {when}", each.withdrawable) for each in known)
        yield from map(self._withdrawal, withdrawals)

    def _rows(self, mart: str, where: str = "true", *parameters: object, order: str = "all") -> list[SimpleNamespace]:
        select = f"from marts.{mart} where trading_day = ? and account = ? and {where} order by {order}"
        return rows(self.db, select, self.day, self.account, *parameters)

    def _balance(self, balance: SimpleNamespace, name: str) -> Line:
        where = "market = 'kase' and asset = ? and ledger <> 'unsegregated' and event <> 'opening_balance'"
        legs = self._rows("journal", where, balance.asset, order="booked_at, event, reference")
        parts = [Line("morning balance", balance.morning_balance)]
        sessions = {
            f"{net.session} session": net for net in self._rows("kase_net_obligations", "asset = ?", balance.asset)
        }
        for entry, last in {leg.entry: leg for leg in legs}.items():
            if entry in sessions:
                pooled = [Line(_named(leg), leg.amount) for leg in legs if leg.entry == entry]
                parts.append(Line(f"{entry}, settled at {last.booked_at}", sessions[entry].settled, pooled))
            else:
                parts.append(Line(f"{_named(last)} at {last.booked_at}", last.amount))
        if balance.unsegregated:
            parts.append(Line(f"{balance.unsegregated:,} more was deposited but is not segregated, so does not count"))
        return Line(f"{balance.asset} {name}", balance.closing_balance, parts)

    def _shortfall(self, short: SimpleNamespace) -> Iterator[Line]:
        parts = [Line("Settlement position at the start", short.position_at_start, self._at_start(short))]
        parts += [
            Line(text, getattr(short, column))
            for column, text in CHANGES_BEFORE_CUT_OFF.items()
            if getattr(short, column)
        ]
        if short.not_counted:
            why = "belongs to the second pool" if short.session == "first" else "is no cure in the second session"
            parts.append(Line(f"{short.not_counted:,} of this does not count, as it {why}"))
        if short.unsegregated:
            parts.append(Line(f"{short.unsegregated:,} had been deposited but not segregated"))
        if short.outcome == "open":
            advice = f"{number(short.to_cure)} {short.asset} is still to be found. {short.cure}"
            parts.append(Line(advice if short.to_cure else "As things stand, nothing will be carried over."))
        # A day closed by an earlier release lacks the newer columns.
        elif getattr(short, "carried", short.short_at_cut_off) < short.short_at_cut_off:
            parts.append(Line(f"no more is carried over than the {number(short.owed)} owed in this session"))
        when, outcome = "so far in" if short.outcome == "open" else "at the cut-off of", short.outcome.replace("_", " ")
        text = f"{short.asset} Settlement position {when} the {short.session} session: {outcome}"
        yield Line(text, short.position_at_cut_off, parts)
        for repo in self._rows("kase_carry_overs", "session = ? and asset = ?", short.session, short.asset):
            yield self._repo(repo)

    def _at_start(self, short: SimpleNamespace) -> list[Line]:
        select = """
            select figure, event, reference, sum(amount) as amount
            from marts.kase_position_changes
            where trading_day = ? and account = ? and asset = ? and changed_at < ? and list_contains(?, figure)
            group by figure, event, reference having sum(amount) <> 0
            order by min(changed_at), event <> 'morning_balance', event, reference
        """
        figures = list(SETTLEMENT_FIGURES)
        lines = []
        for change in rows(self.db, select, self.day, self.account, short.asset, short.started_at, figures):
            sign, figure = SETTLEMENT_FIGURES[change.figure]
            lines.append(Line(f"{figure}: {_named(change)}", sign * change.amount))
        return lines

    @staticmethod
    def _repo(repo: SimpleNamespace) -> Line:
        worth = "with no price known yet" if repo.value is None else f"worth {repo.value:,}"
        lent = f"{repo.amount:,}" if repo.asset == "KZT" else f"{number(repo.amount)} {repo.asset} {worth}"
        parts = [Line(f"interest on {lent} at {number(repo.rate_pct)}% for {repo.calendar_days} day(s)", repo.interest)]
        if repo.asset == "KZT":
            parts.insert(0, Line("carried over", repo.amount))
        if getattr(repo, "is_provisional", False):
            parts.append(Line("at the latest known price; the day's closing price will decide"))
        run = f"day {repo.days_running} of the run{', a default' if repo.is_default else ''}"
        return Line(f"KZT to repay on {repo.closing_day} under repo {repo.repo_id}, {run}", repo.repayment, parts)

    def _single_limit(self, limit: SimpleNamespace, balances: list[SimpleNamespace]) -> Iterator[Line]:
        parts = []
        for balance in balances:
            (position,) = self._rows("kase_positions", f"{AT_THE_CLOSE} and asset = ?", balance.asset)
            text = f"{balance.asset}: {number(position.all_dates_position)} over all dates"
            if balance.price is None:
                text += ", with no price known yet"
            elif balance.asset != "KZT":
                text += f" at {number(balance.price)}, moved against the account by {number(balance.risk_rate_pct)}%"
            rungs = self._rows("kase_ladder", f"{AT_THE_CLOSE} and asset = ?", balance.asset, order="settle_day")
            notes = [
                Line(
                    f"Planned T({rung.days_ahead}), {rung.settle_day}: {number(rung.planned_position)}"
                    f" after net {number(rung.net)} and orders {number(rung.orders)}"
                )
                for rung in rungs
            ]
            parts.append(Line(text, position.limit_value, notes))
        computed = None if limit.securities_value is None else limit.planned_money + limit.securities_value
        yield Line("Single Limit as computed", computed, parts)
        if limit.limit_source == "published":
            yield Line("Single Limit as published, less instructions paid since; this one applies", limit.single_limit)

    @staticmethod
    def _withdrawal(row: SimpleNamespace) -> Line:
        asked = f"instruction {row.instruction_id} at {row.sent_at} for {number(row.requested)} {row.asset}"
        limit = "not known" if row.single_limit_before is None else f"{row.single_limit_before:,}"
        facts = f"{number(row.available)} available; Single Limit {limit} before"
        return Line(f"{asked}: {row.verdict}", row.amount, [Line(row.explanation), Line(facts)])
