"""The part `clients`: what the broker's own book adds to a night, how it ages, and a month's statements."""

import shutil
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import duckdb

from benchmarks.books import Book
from benchmarks.measuring import BenchmarkError
from benchmarks.rows import STEADYING_FACTOR, Row, in_turns
from clearing.base.database.sql import file_literal, literal
from clearing.tools.synthetic import BookSize

DAYS_IN_A_MONTH = 21
TARIFFS = """\
tariff,valid_from,from_contracts,per_contract,fee_pct,per_exercise,monthly_minimum
tiers,2026-01-01,0,1.5,0,1,300
tiers,2026-01-01,100,0.9,0,1,
share,2026-01-01,0,0.1,37.5,1,
"""


def client_book(work: Path, size: BookSize, repeats: int) -> Iterator[Row]:
    last = size.days
    plain = Book.generate(work / "plain", replace(size, days=2))
    young, old = _with_clients(work / "young", replace(size, days=2)), _with_clients(work / "old", size)
    plain.refresh(1)
    young.refresh(1)
    old.catch_up(last - 1)
    without, second, late = in_turns(
        STEADYING_FACTOR * repeats,
        plain.runs_of_night(f"Night 2: {size.trades_a_day:,} trades, {size.accounts:,} accounts, no clients", 2),
        young.runs_of_night("The same with clients and tariffs", 2),
        old.runs_of_night(f"Night {last} with clients and tariffs", last),
    )
    yield without
    yield second.against(without, "the night without", 1.25)
    yield late.against(second, "night 2", 1.2)
    for file_format in ("xlsx", "html"):
        everyone = _statements(old, size.accounts, file_format)
        yield everyone.against(second, "night 2", 15)
    for book in (plain, young, old):
        shutil.rmtree(book.folder)


def _with_clients(folder: Path, size: BookSize) -> Book:
    """Every account has a tariff, and each client has two accounts."""
    book = Book.generate(folder, size)
    (opening,) = (folder / "waiting").glob("opening_balances*")
    duckdb.execute(f"""
        create or replace temp table accounts as
        select account, 'C' || row_number() over (order by account) // 2 as client,
            if(hash(account) % 2 = 0, 'tiers', 'share') as tariff
        from read_csv({file_literal(opening)}, all_varchar = true);
        copy accounts to {literal(book.input / "accounts.csv")};
        copy (select distinct client, 'Client ' || client as name from accounts)
        to {literal(book.input / "clients.csv")}
    """)
    (book.input / "commission_tariffs.csv").write_text(TARIFFS, encoding="utf-8")
    return book


def _statements(book: Book, accounts: int, file_format: str) -> Row:
    out, days = book.folder / "statements", book.days[-DAYS_IN_A_MONTH:]
    options = ["--all", "--from", days[0], "--format", file_format, "--out", out]
    measurement = book.run("statement", *options)
    if (written := len(list(out.iterdir()))) != accounts:
        raise BenchmarkError(f"{written:,} statements were written for {accounts:,} accounts")
    shutil.rmtree(out)
    return Row(f"Everyone's statements for {len(days)} days, as {file_format}", measurement)
