"""Generated books, and timed commands on them."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb

from benchmarks.agreement import agreeing_positions
from benchmarks.measuring import BenchmarkError, Measurement, measure
from benchmarks.rows import Row, in_turns
from clearing.base.database.sql import file_literal, literal
from clearing.tools.synthetic import BookSize, write_book
from clearing.warehouse import open_marts

CLEARING = (sys.executable, "-m", "clearing")
BASELINES = {"python_baseline": "Plain Python Decimal script", "duckdb_baseline": "One bare DuckDB query"}
ONE_SIDE = """
    select * replace (
        if(hash(trade_id) % 2 = 0, buyer, null) as buyer, if(hash(trade_id) % 2 = 1, seller, null) as seller
    )
"""


@dataclass(frozen=True)
class Book:
    """A generated book, its input folder and its warehouse."""

    folder: Path
    days: list[date]
    options: tuple[str, ...] = ()

    @classmethod
    def generate(cls, folder: Path, size: BookSize, market: str = "derivatives", is_member: bool = False) -> "Book":
        """In a member's book, one side of each trade is the rest of the market."""
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "input").mkdir(parents=True)
        book = cls(folder, write_book(folder / "waiting", size, markets=[market]))
        for path in list((folder / "waiting").glob("trades*")) if is_member else ():
            rewrite(path, path, ONE_SIDE)
        return book

    @property
    def input(self) -> Path:
        return self.folder / "input"

    @property
    def warehouse(self) -> Path:
        return self.folder / "warehouse"

    def run(self, name: str, *arguments: object, status: int = 0, memory_limit: float = float("inf")) -> Measurement:
        return measure([*CLEARING, name, "--warehouse", self.warehouse, *arguments], memory_limit, status)

    def deliver(self, night: int) -> None:
        """The files up to that night, beside the older ones."""
        later = {day.isoformat() for day in self.days[night:]}
        for path in list((self.folder / "waiting").iterdir()):
            if path.stem.rpartition("_")[2] not in later:
                path.rename(self.input / path.name)

    def refresh(self, night: int, *options: object, memory_limit: float = float("inf")) -> Measurement:
        self.deliver(night)
        return self.run("refresh", "--input", self.input, *self.options, *options, memory_limit=memory_limit)

    def catch_up(self, night: int) -> Measurement:
        """Leaves the warehouse as nightly runs would."""
        measurement = self.refresh(night)
        # Those files came too shortly before that run for it to remember their hashes.
        self.refresh(night)
        return measurement

    def timed_night(self, case: str, night: int, repeats: int) -> Row:
        return in_turns(repeats, self.runs_of_night(case, night))[0]

    def runs_of_night(self, case: str, night: int, memory_limit: float = float("inf")) -> Iterator[Row]:
        return self.runs(
            lambda: Row(case, self.refresh(night, memory_limit=memory_limit), self._stages(self.days[night - 1]))
        )

    def runs(self, run: Callable[[], Row]) -> Iterator[Row]:
        """Each starts from the warehouse as the first found it."""
        before = self.folder / "before"
        shutil.rmtree(before, ignore_errors=True)
        self.warehouse.mkdir(exist_ok=True)
        self.warehouse.rename(before)
        while True:
            shutil.rmtree(self.warehouse, ignore_errors=True)
            shutil.copytree(before, self.warehouse, copy_function=_copy)
            # Otherwise the run would wait for the copy to reach the disk.
            os.sync()
            yield run()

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


def baseline_command(module: str, book: Book, out: Path) -> list[object]:
    """Baselines are handed our settlement prices and swap rates, which we derive and they do not."""
    closes = book.folder / "closes.csv"
    with open_marts(book.warehouse) as db:
        prices = "select contract, settlement_price, swap_rate from marts.settlement_prices"
        db.execute(f"copy ({prices}) to {literal(closes)} (header)")
    return [sys.executable, Path(__file__).with_name(f"{module}.py"), book.input, book.days[0], closes, out]


def _copy(source: str, target: str) -> None:
    """A stored Parquet file never changes, so a link will do."""
    (os.link if source.endswith(".parquet") else shutil.copy2)(source, target)


def rewrite(source: Path, target: Path, select: str = "select *", where: str = "true") -> None:
    """Both are CSV files, and may be the same."""
    with duckdb.connect() as db:
        db.execute(
            f"create table rows as {select} from read_csv({file_literal(source)}, all_varchar = true) where {where}"
        )
        db.execute(f"copy rows to {literal(target)}")
