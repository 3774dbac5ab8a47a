"""What a back office runs after the refresh: the reports, their reconciliation and the first mirror."""

import shutil
import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import psycopg

from benchmarks.measuring import GIB, Measurement, measure, median_run
from benchmarks.parts import Book, Row, against
from benchmarks.postgres import timed_publish
from benchmarks.postgres_server import running_server
from clearing.base.database.sql import literal
from clearing.commands.reconcile import BREAKS_FOUND
from clearing.tools.synthetic import BookSize
from clearing.warehouse import open_marts

# Few trades, but as many firms, and so nearly as many files, as a whole market.
MANY_FIRMS = BookSize(trades_a_day=4_000, accounts=600, contracts=20, days=2, option_series=20)
# How many contracts get another price than the package has.
WRONG_PRICES = {"one wrong price": 1, "every future's price wrong": 100_000}


def reported_night(folder: Path, size: BookSize, repeats: int) -> Iterator[Row]:
    book, refresh = _cleared(folder, size, repeats)
    yield refresh
    out = folder / "reports"
    write = partial(measure, _command(book, "reports", "--day", book.days[-1], "--out", out))
    yield _judged(Row("Its reports", median_run(repeats, write)), refresh, 1.5)

    command = _command(book, "reconcile", *out.glob("FO*.zip"))
    yield _judged(Row("Reconciling its FO package", median_run(repeats, partial(measure, command))), refresh, 3)
    for case, contracts in WRONG_PRICES.items():
        _move_prices(book, contracts)
        compare = partial(measure, command, status=BREAKS_FOUND)
        yield _judged(Row(f"The same with {case}", median_run(repeats, compare)), refresh, 3)
    shutil.rmtree(folder)


def first_mirror(folder: Path, size: BookSize, repeats: int) -> Iterator[Row]:
    book, refresh = _cleared(folder, size, repeats)
    yield refresh
    with running_server() as server, psycopg.connect(server.url(), autocommit=True) as connection:

        def into_an_empty_database() -> Measurement:
            connection.execute("drop database if exists mirror")
            connection.execute("create database mirror")
            return timed_publish(book.warehouse, server, "mirror")

        yield _judged(Row("Its first mirror", median_run(repeats, into_an_empty_database)), refresh, 3.5)
    shutil.rmtree(folder)


def _cleared(folder: Path, size: BookSize, repeats: int) -> tuple[Book, Row]:
    book = Book.generate(folder, size)
    if size.days > 1:
        book.refresh(size.days - 1)
    case = f"The refresh of {size.trades_a_day:,} trades and {size.accounts:,} accounts"
    return book, book.timed_night(case, size.days, repeats)


def _move_prices(book: Book, contracts: int) -> None:
    """Clears the last day again, with the prices of that many futures a tick higher."""
    with open_marts(book.warehouse) as db:
        db.execute(f"""
            copy (
                select trading_day, contract as instrument, settlement_price + tick_size as settlement_price
                from marts.contract_days
                where trading_day = {literal(book.days[-1])} and kind = 'future'
                order by contract limit {contracts}
            ) to {literal(book.input / f"published_prices_moved_{contracts}.csv")} (header)
        """)
    book.refresh(len(book.days))


def _command(book: Book, name: str, *arguments: object) -> list[object]:
    return [sys.executable, "-m", "clearing", name, "--warehouse", book.warehouse, *arguments]


def _judged(row: Row, refresh: Row, target: float) -> Row:
    memory = "met" if row.measurement.peak_bytes < 4 * GIB else "missed"
    ratio = against(row, refresh.measurement.seconds, "the refresh", target)
    return replace(row, verdict=f"{ratio}; under 4 GiB: {memory}")
