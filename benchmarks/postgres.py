"""The mirror's parts of the benchmark, against a PostgreSQL server with default settings on the same machine."""

from collections.abc import Iterator

import psycopg

from benchmarks.books import Book
from benchmarks.measuring import Measurement, median_run
from benchmarks.postgres_server import Server, running_server
from benchmarks.rows import Row
from clearing.tools.synthetic import BookSize

# Nearly every account holds every contract from the first day, so each night has about as many rows to send.
MIRRORED_BOOK = BookSize(trades_a_day=20_000, accounts=300, contracts=5, days=60)


def first_mirror(book: Book, repeats: int) -> Row:
    with running_server() as server, psycopg.connect(server.url(), autocommit=True) as connection:

        def into_an_empty_database() -> Measurement:
            connection.execute("drop database if exists mirror")
            connection.execute("create database mirror")
            return _publish(book, server, "mirror")

        return Row("Its first mirror", median_run(repeats, into_an_empty_database))


def mirrored_history(book: Book, repeats: int) -> Iterator[Row]:
    with running_server() as server, psycopg.connect(server.url(), autocommit=True) as connection:
        connection.execute("create database before")

        def from_the_night_before() -> Measurement:
            connection.execute("drop database if exists tonight")
            connection.execute("create database tonight template before strategy file_copy")
            return _publish(book, server, "tonight")

        def timed(night: int) -> Row:
            book.refresh(night - 1)
            _publish(book, server, "before")
            book.refresh(night)
            return Row(f"Mirroring night {night}", median_run(repeats, from_the_night_before))

        yield (second := timed(2))
        last = timed(len(book.days))
        yield last.against(second, "night 2", 1.2)


def _publish(book: Book, server: Server, database: str) -> Measurement:
    measurement = book.run("publish", "--to", server.url(database))
    # Or else the next refresh would bring the mirror up by itself.
    book.run("publish", "--forget")
    return measurement
