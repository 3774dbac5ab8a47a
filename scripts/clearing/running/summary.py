"""What a refresh did, for people and for schedulers."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import chain, repeat
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import parquet
from clearing.base.messages.terminal import counted
from clearing.running.alarms.log import standing_alarms
from clearing.warehouse.corrections import CORRECTED_ACCOUNTS, CORRECTED_PAYMENTS
from clearing.warehouse.folder import Folder
from clearing.warehouse.progress import Progress, market_progress
from clearing.warehouse.state import State

CORRECTED_SHOWN = ROWS_AHEAD_SHOWN = 5
CORRECTED_KEPT = 100
BOOKS = {"member": "a member's book", "market": "a whole-market book"}


@dataclass(frozen=True)
class MoneyMoved:
    """Settlements, deposits and withdrawals on the accounts' cash, from the accounts' side."""

    market: str
    asset: str
    received: Decimal
    paid: Decimal


@dataclass(frozen=True)
class Restated:
    """The restated figures of one column. `amount` adds up their changes whatever their signs."""

    mart: str
    column: str
    figures: int
    amount: Decimal

    def __str__(self) -> str:
        return f"{self.mart}.{self.column}: {counted(self.figures, 'figure')} moved by {self.amount:,f} in all"


@dataclass(frozen=True)
class Corrected:
    """How a correction moved an account's money of a day, or a payment. Plus is in the party's favour."""

    party: str
    market: str
    # None for the derivatives' next payment.
    day: date | None
    change: Decimal
    asset: str


@dataclass
class Summary:
    # `published`, or `unchanged` if there was nothing new.
    outcome: str
    warehouse: Path
    book: str | None
    published_through: date | None
    run_id: int | None = None
    files: list[str] = field(default_factory=list)
    days_cleared: list[date] = field(default_factory=list)
    reopened_because: str | None = None
    restated_figures: int = 0
    money_moved: list[MoneyMoved] = field(default_factory=list)
    exceptions: dict[str, int] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    seconds: dict[str, float] = field(default_factory=dict)
    markets: list[Progress] = field(default_factory=list)
    # Largest first.
    restated_amounts: list[Restated] = field(default_factory=list)
    corrected_accounts: list[Corrected] = field(default_factory=list)
    corrected_payments: list[Corrected] = field(default_factory=list)
    # How many stand of each kind, whichever run raised them.
    alarms: dict[str, int] = field(default_factory=dict)
    closed_through: date | None = None
    own_models: list[str] = field(default_factory=list)
    # Nothing had changed but the user's own models.
    is_own_models_only: bool = False

    @staticmethod
    def of(outcome: str, folder: Folder, state: State, notices: list[str]) -> "Summary":
        summary = Summary(outcome, folder.catalog, state.book, state.published_through, notices=list(notices))
        summary.markets, summary.closed_through = list(market_progress(state)), max(state.closed.values(), default=None)
        summary.alarms = standing_alarms(folder, state)
        return summary

    def lines(self) -> Iterator[str]:
        yield from (f"Note: {notice}" for notice in self.notices)
        through = f"cleared through {self.published_through}" if self.published_through else "no day is cleared yet"
        if self.outcome == "unchanged":
            yield f"Nothing new; {through}."
        elif self.is_own_models_only:
            yield f"Only your own models have changed; {through}."
        elif self.days_cleared:
            span = " to ".join(dict.fromkeys(map(str, (self.days_cleared[0], self.days_cleared[-1]))))
            yield f"Cleared {counted(len(self.days_cleared), 'trading day')}: {span}."
        elif any(market.as_of for market in self.markets):
            yield f"Published the open day so far; {through}."
        else:
            yield f"No further day can be cleared yet; {through}."
            yield "Later rows are kept, and wait for their day's closing prices or a later --through."
        for label, text in self._details():
            yield f"  {label:<11} {text}"

    def _details(self) -> Iterator[tuple[str, str]]:
        if self.outcome != "unchanged" and not self.is_own_models_only:
            if self.book:
                yield "Book", BOOKS[self.book]
            if self.reopened_because or self.restated_figures:
                restated = counted(self.restated_figures, "figure")
                reason = self.reopened_because or "rows came late for the open day"
                yield "Reopened", f"{reason}; {restated} changed (marts.restatements)"
            yield from _labelled("Accounts", _largest(self.corrected_accounts, "account"))
            yield from _labelled("Payments", _largest(self.corrected_payments, "payer"))
            if not (self.corrected_accounts or self.corrected_payments):
                yield from (("", str(each)) for each in self.restated_amounts[:CORRECTED_SHOWN])
            moved = [
                f"{m.market}, {m.asset}: accounts received {m.received:,} and paid {m.paid:,}" for m in self.money_moved
            ]
            yield from _labelled("Money moved", moved or ["none"])
            yield "Exceptions", _by_kind(self.exceptions, "(marts.exceptions)") if self.exceptions else "none"
        if self.alarms:
            yield "Alarms", _by_kind(self.alarms, "standing (clearing alarms)")
        yield from _labelled("Markets", map(str, self.markets))
        if self.closed_through:
            yield "Closed", f"through {self.closed_through}"
        if self.own_models:
            yield "Your models", ", ".join(self.own_models)
        yield "Marts", str(self.warehouse)


def _labelled(label: str, texts: Iterable[str]) -> Iterator[tuple[str, str]]:
    return zip(chain([label], repeat("")), texts, strict=False)


def _by_kind(counts: dict[str, int], where: str) -> str:
    return f"{sum(counts.values()):,} {where}: {', '.join(f'{count:,} {kind}' for kind, count in counts.items())}"


def _largest(changes: list[Corrected], party: str) -> list[str]:
    texts = [
        f"{each.party} {each.change:+,} {each.asset} {f'on {each.day}' if each.day else 'in the next session'}"
        f" ({each.market})"
        for each in changes[:CORRECTED_SHOWN]
    ]
    if len(changes) > CORRECTED_SHOWN:
        texts.append("and smaller ones, which the dashboard lists")
    return [f"largest first; plus is in the {party}'s favour", *texts] if texts else []


def corrections(db: DuckDBPyConnection, restatements: list[Path]) -> tuple[list[Corrected], list[Corrected]]:
    """The accounts and the payments that moved the most."""

    def largest(select: str) -> list[Corrected]:
        rows = db.execute(f"{select.format(restatements=parquet(restatements))} limit {CORRECTED_KEPT}").fetchall()
        return [Corrected(*row) for row in rows]

    return (largest(CORRECTED_ACCOUNTS), largest(CORRECTED_PAYMENTS)) if restatements else ([], [])


def money_moved(db: DuckDBPyConnection, journal: list[Path]) -> list[MoneyMoved]:
    if not journal:
        return []
    rows = db.execute(f"""
        select market, asset, sum(greatest(amount, 0)), sum(greatest(-amount, 0))
        from {parquet(journal)}
        where
            ledger in ('cash', 'settled') and not starts_with(event, 'opening') and event <> 'code_move'
            and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
        group by all order by all
    """).fetchall()
    return [MoneyMoved(*row) for row in rows]


def exceptions_by_kind(db: DuckDBPyConnection, exceptions: list[Path]) -> dict[str, int]:
    if not exceptions:
        return {}
    return dict(
        db.execute(f"select kind, count(*) from {parquet(exceptions)} group by 1 order by 2 desc, 1").fetchall()
    )


def rows_ahead(db: DuckDBPyConnection, exceptions: list[Path]) -> list[str]:
    """Why a market stops short of its data. Nobody would look for these, as they are dated after the cleared days."""
    select = f"select message from {parquet(exceptions)} where kind = 'row_ahead' order by trading_day, message"
    return [message for (message,) in db.execute(f"{select} limit {ROWS_AHEAD_SHOWN}").fetchall()] if exceptions else []


def restated_amounts(db: DuckDBPyConnection, restatements: list[Path]) -> list[Restated]:
    if not restatements:
        return []
    rows = db.execute(f"""
        select mart, column_name, count(*), sum(abs(difference)) as amount from {parquet(restatements)}
        where difference <> 0 group by all order by amount desc, mart, column_name
    """).fetchall()
    return [Restated(mart, column, count, Decimal(f"{amount.normalize():f}")) for mart, column, count, amount in rows]
