"""The parts of the benchmark. Each yields its rows of the table."""

import json
import os
import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, partial
from itertools import count
from pathlib import Path

from benchmarks.agreement import agreeing_positions, agreeing_rows
from benchmarks.measuring import GIB, BenchmarkError, Measurement, measure, median_run
from clearing.base.database.sql import literal
from clearing.tools.synthetic import DELIVERY_DAYS, BookSize, write_book
from clearing.warehouse import open_marts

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
BASELINES = {"python_baseline": "Plain Python Decimal script", "duckdb_baseline": "One bare DuckDB query"}
# A ratio that lies nearer to its target than the noise of a few runs is measured this much more often.
STEADYING_FACTOR = 3
ON_SPARK = ("--engine=spark", "--master=local[*]")
# Without PySpark, as the gate imports it.
IMPORT_GX = "import sys; sys.modules['pyspark'] = None; import great_expectations"


@dataclass(frozen=True)
class Row:
    case: str
    measurement: Measurement
    stages: str = ""
    verdict: str = ""


@dataclass(frozen=True)
class Book:
    """A generated book, its input folder and its warehouse."""

    folder: Path
    days: list[date]
    options: tuple[str, ...] = ()

    @classmethod
    def generate(cls, folder: Path, size: BookSize, market: str = "derivatives") -> "Book":
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "input").mkdir(parents=True)
        return cls(folder, write_book(folder / "waiting", size, markets=[market]))

    @property
    def input(self) -> Path:
        return self.folder / "input"

    @property
    def warehouse(self) -> Path:
        return self.folder / "warehouse"

    def refresh(self, night: int, memory_limit: float = float("inf")) -> Measurement:
        """Delivers the files up to that night, beside the older ones, and clears them."""
        later = {day.isoformat() for day in self.days[night:]}
        for path in list((self.folder / "waiting").iterdir()):
            if path.stem.rpartition("_")[2] not in later:
                path.rename(self.input / path.name)
        command = [sys.executable, "-m", "clearing", "refresh", "--input", self.input, "--warehouse", self.warehouse]
        return measure([*command, *self.options], memory_limit)

    def timed_night(self, case: str, night: int, repeats: int) -> Row:
        (row,) = in_turns(repeats, self.runs_of_night(case, night))
        return row

    def runs_of_night(self, case: str, night: int, memory_limit: float = float("inf")) -> Iterator[Row]:
        """Each starts from the warehouse as the first found it."""
        before = self.folder / "before"
        shutil.rmtree(before, ignore_errors=True)
        self.warehouse.mkdir(exist_ok=True)
        self.warehouse.rename(before)
        while True:
            shutil.rmtree(self.warehouse, ignore_errors=True)
            shutil.copytree(before, self.warehouse)
            # Otherwise the run would wait for the copy to reach the disk.
            os.sync()
            yield Row(case, self.refresh(night, memory_limit), self._stages(self.days[night - 1]))

    def runs_of_baseline(self, module: str) -> Iterator[Row]:
        """The day must be cleared before the first."""
        out = self.folder / f"{module}.csv"
        while True:
            measurement = measure(baseline_command(module, self, out))
            agreed = f"{agreeing_positions(self.warehouse, out):,} positions agree with ours"
            yield Row(BASELINES[module], measurement, verdict=agreed)

    def _stages(self, day: date) -> str:
        with open_marts(self.warehouse) as db:
            run = db.sql("select last_day, columns('_seconds$') from marts.runs order by run_id desc limit 1")
            ((last_day, *seconds),) = run.fetchall()
            stages = [name.removesuffix("_seconds") for name in run.columns[1:]]
        if last_day != day:
            raise BenchmarkError(f"the refresh cleared through {last_day}, not {day}")
        return ", ".join(f"{stage} {spent or 0:.1f}" for stage, spent in zip(stages, seconds, strict=True))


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
        memory = f"under 4 GiB: {_met(ours.measurement.peak_bytes < 4 * GIB)}"
        yield replace(ours, verdict=f"{against(ours, script.measurement.seconds, 'the Python script', 0.6)}; {memory}")
        yield script
        yield query

    def margin(self) -> Iterator[Row]:
        size = replace(self.day_size, option_series=10 * self.day_size.contracts, portfolio_margin=True)
        book = Book.generate(self.work / "margin", size)
        case = f"With portfolio margin, and a tenth of the trades in {size.option_series:,} option series"
        row, reference = in_turns(self.repeats, book.runs_of_night(case, 1), self.reference_runs())
        memory = f"under 4 GiB: {_met(row.measurement.peak_bytes < 4 * GIB)}"
        yield replace(row, verdict=f"{against(row, reference.measurement.seconds, 'the reference day', 1.3)}; {memory}")
        question = ["what-if", "--warehouse", book.warehouse, "--move=all=-10%", "--csv"]
        answer = Row(
            "A what-if on it", median_run(self.repeats, lambda: measure([sys.executable, "-m", "clearing", *question]))
        )
        shutil.rmtree(book.folder)
        yield replace(answer, verdict=against(answer, row.measurement.seconds, "its refresh", 0.5))

    def scale(self) -> Iterator[Row]:
        size = replace(self.day_size, trades_a_day=self.day_size.trades_a_day * self.factor)
        book = Book.generate(self.work / "scale", size)
        case = f"{self.factor} times the trades, under {self.memory_limit_gib:g} GiB"
        row, reference = in_turns(1, book.runs_of_night(case, 1, self.memory_limit_gib * GIB), self.reference_runs())
        shutil.rmtree(book.folder)
        yield replace(row, verdict=against(row, reference.measurement.seconds, "the reference day", 1.1 * self.factor))

    def history(self) -> Iterator[Row]:
        book, last = Book.generate(self.work / "history", self.history_size), self.history_size.days
        young = Book.generate(self.work / "young", replace(self.history_size, days=2))
        young.refresh(1)
        book.refresh(2)
        backlog = Row(f"Nights 3 to {last - 1}, caught up in one run", book.refresh(last - 1))
        # Those files came too shortly before that run for it to remember their hashes, as nightly runs would have.
        book.refresh(last - 1)
        second, row = in_turns(
            STEADYING_FACTOR * self.repeats,
            young.runs_of_night(f"Night 2: {_words(self.history_size)}", 2),
            book.runs_of_night(f"Night {last}", last),
        )
        yield second
        yield backlog
        yield replace(row, verdict=against(row, second.measurement.seconds, "night 2", 1.2))
        for question, sql in HISTORY_QUERIES.items():
            command = [sys.executable, "-m", "clearing", "query", "--warehouse", book.warehouse, "--csv", sql]
            yield Row(f"A query on it: {question}", median_run(self.repeats, partial(measure, command)))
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
            yield replace(scaled, verdict=against(scaled, usual.measurement.seconds, "the usual", 1.1 * self.factor))

    def small(self) -> Iterator[Row]:
        book, parse_command = self._small_book, self._empty_dbt_parse()
        # The first parse fills dbt's cache.
        measure(parse_command)
        night, parse = in_turns(
            STEADYING_FACTOR * self.repeats,
            book.runs_of_night(f"A small book's night: {_words(SMALL_BOOK)}", 2),
            (Row("`dbt parse` of an empty project", measure(parse_command)) for _ in count()),
        )
        gx = median_run(self.repeats, lambda: measure([sys.executable, "-c", IMPORT_GX]))
        yield replace(night, verdict=against(night, parse.measurement.seconds, "`dbt parse`", 2.5))
        yield parse
        yield Row("`import great_expectations`", gx)

    def idle(self) -> Iterator[Row]:
        self._reference_book.refresh(1)
        idle = median_run(self.repeats, lambda: self._reference_book.refresh(1))
        yield Row("Nothing new after the reference day", idle, verdict=f"at most 2 s: {_met(idle.seconds <= 2)}")

    def spark(self) -> Iterator[Row]:
        os.environ.setdefault("SPARK_CONF_DIR", str(Path(__file__).parent))
        twin = replace(Book.generate(self.work / "spark", self.day_size), options=ON_SPARK)
        row, reference = in_turns(1, twin.runs_of_night("The reference day on Spark", 1), self.reference_runs())
        ratio = row.measurement.seconds / reference.measurement.seconds
        rows = agreeing_rows(twin.warehouse, self._reference_book.warehouse)
        yield replace(row, verdict=f"{ratio:.1f} × DuckDB; all {rows:,} rows of the marts agree")

    def reference_warehouse(self) -> Path:
        self._reference_book.refresh(1)
        return self._reference_book.warehouse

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
        return self._reference_book.runs_of_night(f"Reference day: {_words(self.day_size)}", 1)

    def _empty_dbt_parse(self) -> list[object]:
        project = self.work / "empty"
        project.mkdir()
        profile = {"target": "empty", "outputs": {"empty": {"type": "duckdb", "path": ":memory:"}}}
        (project / "dbt_project.yml").write_text(json.dumps({"name": "empty", "profile": "empty"}), encoding="utf-8")
        (project / "profiles.yml").write_text(json.dumps({"empty": profile}), encoding="utf-8")
        return [Path(sys.executable).with_name("dbt"), "parse", "--project-dir", project, "--profiles-dir", project]


def in_turns(repeats: int, *cases: Iterator[Row]) -> list[Row]:
    """The median run of each case. A shared machine's speed drifts, so cases that are compared take turns."""
    rounds = [[next(runs) for runs in cases] for _ in range(repeats)]
    return [sorted(runs, key=lambda row: row.measurement.seconds)[repeats // 2] for runs in zip(*rounds, strict=True)]


def baseline_command(module: str, book: Book, out: Path) -> list[object]:
    """Baselines are handed our settlement prices and swap rates, which we derive and they do not."""
    closes = book.folder / "closes.csv"
    with open_marts(book.warehouse) as db:
        prices = "select contract, settlement_price, swap_rate from marts.settlement_prices"
        db.execute(f"copy ({prices}) to {literal(closes)} (header)")
    return [sys.executable, Path(__file__).with_name(f"{module}.py"), book.input, book.days[0], closes, out]


def against(row: Row, seconds: float, name: str, target: float) -> str:
    ratio = row.measurement.seconds / seconds
    return f"{ratio:.3f} × {name}, at most {target:g}: {_met(ratio <= target)}"


def _met(is_met: bool) -> str:
    return "met" if is_met else "missed"


def _words(size: BookSize) -> str:
    return f"{size.trades_a_day:,} trades, {size.accounts:,} accounts, {size.contracts:,} contracts"
