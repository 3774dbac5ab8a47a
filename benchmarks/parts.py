"""The parts of the benchmark. Each yields its rows of the table."""

import json
import os
import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import count
from pathlib import Path

from benchmarks.agreement import agreeing_rows
from benchmarks.books import BASELINES, Book
from benchmarks.measuring import GIB, measure, median_run
from benchmarks.rows import STEADYING_FACTOR, Row, in_turns, in_words
from clearing.tools.synthetic import DELIVERY_DAYS, BookSize

SMALL_BOOK = BookSize(trades_a_day=200, accounts=20, contracts=10, days=2)
USUAL_BOOKS = {
    "An expiry day with carried positions: 100,000 trades, 5,000 accounts, 50 contracts, 500 option series": (
        "derivatives",
        BookSize(100_000, 5_000, 50, option_series=500, carried_positions=True, expiry=True),
    ),
    "The three days of an OFZ delivery among 500 accounts": ("ofz", BookSize(1, 500, 1, DELIVERY_DAYS)),
    "KASE: 10,000 trades, 1,000 accounts, 50 securities": ("kase", BookSize(10_000, 1_000, 50)),
    "FX: 50,000 trades, 1,000 accounts": ("fx", BookSize(50_000, 1_000, 1)),
}
HISTORY_QUERIES = {
    "one account's balances": "from marts.balances where account = 'A100001'",
    "one account's positions": "from marts.positions where account = 'A100001'",
    "all margin by month and contract": (
        "select date_trunc('month', trading_day), contract, sum(vm) from marts.positions group by all"
    ),
}
ON_SPARK = ("--engine=spark", "--master=local[*]")
# Without PySpark, as the gate imports it.
IMPORT_GX = "import sys; sys.modules['pyspark'] = None; import great_expectations"


@dataclass
class Bench:
    work: Path
    day_size: BookSize
    history_size: BookSize
    factor: int
    memory_limit_gib: float
    repeats: int

    def day(self) -> Iterator[Row]:
        baselines = map(self._reference_book.runs_of_baseline, BASELINES)
        ours, script, query = in_turns(STEADYING_FACTOR * self.repeats, self.reference_runs(), *baselines)
        yield ours.against(script, "the Python script", 0.65).within_memory()
        yield script
        yield query

    def margin(self) -> Iterator[Row]:
        size = replace(self.day_size, option_series=10 * self.day_size.contracts, portfolio_margin=True)
        book = Book.generate(self.work / "margin", size)
        case = f"With portfolio margin, and a tenth of the trades in {size.option_series:,} option series"
        row, reference = in_turns(self.repeats, book.runs_of_night(case, 1), self.reference_runs())
        yield row.against(reference, "the reference day", 1.3).within_memory()
        answer = Row("A what-if on it", median_run(self.repeats, partial(book.run, "what-if", "--move=all=-10%")))
        shutil.rmtree(book.folder)
        yield answer.against(row, "its refresh", 0.5)

    def scale(self) -> Iterator[Row]:
        size = replace(self.day_size, trades_a_day=self.day_size.trades_a_day * self.factor)
        book = Book.generate(self.work / "scale", size)
        case = f"{self.factor} times the trades, under {self.memory_limit_gib:g} GiB"
        row, reference = in_turns(1, book.runs_of_night(case, 1, self.memory_limit_gib * GIB), self.reference_runs())
        shutil.rmtree(book.folder)
        yield row.against(reference, "the reference day", 1.1 * self.factor)

    def history(self) -> Iterator[Row]:
        book, last = Book.generate(self.work / "history", self.history_size), self.history_size.days
        young = Book.generate(self.work / "young", replace(self.history_size, days=2))
        young.refresh(1)
        book.refresh(2)
        backlog = Row(f"Nights 3 to {last - 1}, caught up in one run", book.catch_up(last - 1))
        second, row = in_turns(
            STEADYING_FACTOR * self.repeats,
            young.runs_of_night(f"Night 2: {in_words(self.history_size)}", 2),
            book.runs_of_night(f"Night {last}", last),
        )
        yield second
        yield backlog
        yield row.against(second, "night 2", 1.2)
        for question, sql in HISTORY_QUERIES.items():
            yield Row(f"A query on it: {question}", median_run(self.repeats, partial(book.run, "query", "--csv", sql)))
        shutil.rmtree(book.folder)

    def markets(self) -> Iterator[Row]:
        for case, (market, size) in USUAL_BOOKS.items():
            # An untimed run has dbt compile this market's models.
            Book.generate(self.work / "market", replace(SMALL_BOOK, days=size.days), market).refresh(size.days)
            larger = replace(size, trades_a_day=size.trades_a_day * self.factor, accounts=size.accounts * self.factor)
            usual, scaled = (
                Book.generate(self.work / "market", each, market).timed_night(name, size.days, self.repeats)
                for each, name in ((size, case), (larger, f"{self.factor} times its trades and accounts"))
            )
            yield usual
            yield scaled.against(usual, "the usual", 1.1 * self.factor)

    def small(self) -> Iterator[Row]:
        book, parse_command = self._small_book, self._empty_dbt_parse()
        # The first parse fills dbt's cache.
        measure(parse_command)
        night, parse = in_turns(
            STEADYING_FACTOR * self.repeats,
            book.runs_of_night(f"A small book's night: {in_words(SMALL_BOOK)}", 2),
            (Row("`dbt parse` of an empty project", measure(parse_command)) for _ in count()),
        )
        gx = median_run(self.repeats, lambda: measure([sys.executable, "-c", IMPORT_GX]))
        yield night.against(parse, "`dbt parse`", 2.5)
        yield parse
        yield Row("`import great_expectations`", gx)

    def idle(self) -> Iterator[Row]:
        self._reference_book.refresh(1)
        idle = median_run(self.repeats, lambda: self._reference_book.refresh(1))
        yield Row("Nothing new after the reference day", idle).judged("at most 2 s", idle.seconds <= 2)

    def spark(self) -> Iterator[Row]:
        os.environ.setdefault("SPARK_CONF_DIR", str(Path(__file__).parent))
        twin = replace(Book.generate(self.work / "spark", self.day_size), options=ON_SPARK)
        row, reference = in_turns(1, twin.runs_of_night("The reference day on Spark", 1), self.reference_runs())
        ratio = row.measurement.seconds / reference.measurement.seconds
        rows = agreeing_rows(twin.warehouse, self._reference_book.warehouse)
        yield row.noting(f"{ratio:.1f} × DuckDB; all {rows:,} rows of the marts agree")

    @cached_property
    def _small_book(self) -> Book:
        """Cleared for its first night, which also warms the parse cache."""
        book = Book.generate(self.work / "small", SMALL_BOOK)
        book.refresh(1)
        return book

    @cached_property
    def _reference_book(self) -> Book:
        _ = self._small_book
        return Book.generate(self.work / "day", self.day_size)

    def reference_runs(self) -> Iterator[Row]:
        shutil.rmtree(self._reference_book.warehouse, ignore_errors=True)
        return self._reference_book.runs_of_night(f"Reference day: {in_words(self.day_size)}", 1)

    def _empty_dbt_parse(self) -> list[object]:
        project = self.work / "empty"
        project.mkdir()
        profile = {"target": "empty", "outputs": {"empty": {"type": "duckdb", "path": ":memory:"}}}
        (project / "dbt_project.yml").write_text(json.dumps({"name": "empty", "profile": "empty"}), encoding="utf-8")
        (project / "profiles.yml").write_text(json.dumps({"empty": profile}), encoding="utf-8")
        return [Path(sys.executable).with_name("dbt"), "parse", "--project-dir", project, "--profiles-dir", project]
