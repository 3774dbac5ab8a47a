"""What a back office waits for: the refresh, the reports, their reconciliation and the first mirror."""

import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.books import Book
from benchmarks.measuring import Measurement, median_run
from benchmarks.postgres import first_mirror
from benchmarks.rows import Row, in_turns, in_words
from clearing.base.database.sql import literal
from clearing.commands.reconcile import BREAKS_FOUND
from clearing.tools.synthetic import BookSize
from clearing.warehouse import open_marts

# Few trades, but as many firms, and so nearly as many files, as a whole market.
MANY_FIRMS = BookSize(trades_a_day=4_000, accounts=600, contracts=20, days=2, option_series=20)
# How many contracts get another price than the package has.
WRONG_PRICES = {"one wrong price": 1, "every future's price wrong": 100_000}


def whole_night(folder: Path, size: BookSize, repeats: int) -> Iterator[Row]:
    book, out = Book.generate(folder, size), folder / "reports"
    if size.days > 1:
        book.refresh(size.days - 1)
    # The script knows neither options nor carried positions.
    scripts = [] if size.days > 1 or size.option_series else [book.runs_of_baseline("python_baseline")]
    refresh, *script = in_turns(repeats, book.runs_of_night(f"The refresh of {in_words(size)}", size.days), *scripts)

    def timed(case: str, name: str, *arguments: object) -> Row:
        return Row(case, median_run(repeats, partial(book.run, name, *arguments)))

    def judged(row: Row, target: float) -> Row:
        return row.against(refresh, "the refresh", target).within_memory()

    yield refresh.against(script[0], "the Python script", 0.65).within_memory() if script else refresh
    yield (reports := judged(timed("Its reports", "reports", "--day", book.days[-1], "--out", out), 1.5))
    (package,) = out.glob("FO*.zip")
    yield (compared := judged(timed("Reconciling its FO package", "reconcile", package), 3))
    yield (mirror := judged(first_mirror(book, repeats), 3.5))
    steps = [row.measurement for row in (refresh, reports, compared, mirror)]
    night = Measurement(sum(step.seconds for step in steps), max(step.peak_bytes for step in steps))
    for row in script:
        yield from (Row("The whole night", night).against(row, "the Python script", 4), row)
    for case, contracts in WRONG_PRICES.items():
        _move_prices(book, contracts)
        yield judged(Row(f"Reconciling with {case}", book.run("reconcile", package, status=BREAKS_FOUND)), 3)
    shutil.rmtree(folder)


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
