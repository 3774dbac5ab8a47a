"""The mirror's parts of the benchmark, against a PostgreSQL server with default settings on the same machine."""

import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import psycopg

from benchmarks.measuring import BenchmarkError, Measurement, measure, median_run
from benchmarks.parts import Book, Row, against
from benchmarks.postgres_server import Server, running_server
from clearing.base.database.sql import literal
from clearing.base.postgres.connection import qualified
from clearing.publishing.mirror.copying import CHUNK_BYTES
from clearing.publishing.mirror.remembered import forget
from clearing.tools.synthetic import BookSize
from clearing.warehouse import open_marts
from clearing.warehouse.folder import Folder

# Nearly every account holds every contract from the first day, so each night has about as many rows to send.
MIRRORED_BOOK = BookSize(trades_a_day=20_000, accounts=300, contracts=5, days=60)
TABLES = "select table_schema, table_name from information_schema.tables where table_schema in ('marts', 'reports')"


def mirrored_day(warehouse: Path, work: Path, repeats: int) -> Iterator[Row]:
    """Ours and the bare COPY fill the same emptied tables, with their keys and indexes in place."""
    with open_marts(warehouse) as db:
        files = {qualified(*table): work / f"{'.'.join(table)}.csv" for table in db.sql(TABLES).fetchall()}
        rows = sum(
            db.execute(f"copy (from {table}) to {literal(file)} (header false)").fetchall()[0][0]
            for table, file in files.items()
        )
    with running_server() as server, psycopg.connect(server.url(), autocommit=True) as connection:

        def emptied() -> None:
            connection.execute(f"truncate {', '.join(files)}")
            connection.execute("checkpoint")

        def ours() -> Measurement:
            emptied()
            return timed_publish(warehouse, server, "postgres", "--full")

        def bare() -> Measurement:
            emptied()
            started = time.perf_counter()
            with connection.transaction():
                for table, path in files.items():
                    with path.open("rb") as file, connection.cursor().copy(f"copy {table} from stdin csv") as copy:
                        while chunk := file.read(CHUNK_BYTES):
                            copy.write(chunk)
            return Measurement(time.perf_counter() - started, 0)

        first = timed_publish(warehouse, server, "postgres")
        yield Row(f"Mirroring {rows:,} rows into an empty database", first)
        baseline = Row("A bare `COPY` of them from ready CSV files", median_run(repeats, bare))
        row = Row("Mirroring them into tables that have their indexes", median_run(repeats, ours))
        if rows != sum(connection.execute(f"select count(*) from {table}").fetchall()[0][0] for table in files):
            raise BenchmarkError("the mirror does not hold the warehouse's rows")
        yield replace(row, verdict=against(row, baseline.measurement.seconds, "the bare `COPY`", 1.5))
        yield baseline


def mirrored_history(book: Book, repeats: int) -> Iterator[Row]:
    with running_server() as server, psycopg.connect(server.url(), autocommit=True) as connection:
        connection.execute("create database before")

        def from_the_night_before() -> Measurement:
            connection.execute("drop database if exists tonight")
            connection.execute("create database tonight template before strategy file_copy")
            return timed_publish(book.warehouse, server, "tonight")

        def timed(night: int) -> Row:
            book.refresh(night - 1)
            timed_publish(book.warehouse, server, "before")
            book.refresh(night)
            return Row(f"Mirroring night {night}", median_run(repeats, from_the_night_before))

        yield (second := timed(2))
        last = timed(len(book.days))
        yield replace(last, verdict=against(last, second.measurement.seconds, "night 2", 1.2))


def timed_publish(warehouse: Path, server: Server, database: str, *options: str) -> Measurement:
    command = [sys.executable, "-m", "clearing", "publish", "--warehouse", warehouse, "--to", server.url(database)]
    measurement = measure([*command, *options])
    # Or else the next refresh would bring the mirror up by itself.
    forget(Folder(warehouse))
    return measurement
