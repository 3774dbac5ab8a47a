"""Every other command, on a book's last day: first within it, then after its refresh."""

import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.books import CLEARING, Book, rewrite
from benchmarks.measuring import Measurement, measure, median_run
from benchmarks.rows import Row, in_turns, in_words
from clearing.tools.synthetic import BookSize

MEMBERS_BOOK = BookSize(trades_a_day=20_000, accounts=2_000, contracts=40, days=60, option_series=100)
ACCOUNT = "A100001"


def commands(folder: Path, size: BookSize, repeats: int, is_member: bool = False) -> Iterator[Row]:
    book = Book.generate(folder, size, is_member=is_member)
    day, kind = book.days[-1], "a member's" if is_member else "a market's"

    def timed(name: str, *arguments: object) -> Row:
        return Row(f"`{name}`", median_run(repeats, partial(book.run, name, *arguments)))

    def timed_change(case: str, name: str, *arguments: object) -> Row:
        return in_turns(repeats, book.runs(lambda: Row(case, book.run(name, *arguments))))[0]

    if size.days > 1:
        book.catch_up(size.days - 1)
    book.deliver(size.days)
    book.warehouse.mkdir(exist_ok=True)
    checked = timed("check", "--input", book.input)
    yield (refresh := book.timed_night(f"Night {size.days} of {kind} book: {in_words(size)}", size.days, repeats))
    eve = (folder / "before").rename(folder / "eve")
    yield checked
    yield timed("status")
    yield timed("alarms")
    yield timed("verify")
    yield timed("query", "--csv", f"from positions where account = '{ACCOUNT}'")
    yield timed("explain", "--day", day, "--account", ACCOUNT)
    yield timed("statement", "--account", ACCOUNT, "--out", folder / "statement.xlsx")
    yield timed("dashboard")
    yield timed("what-if", "--move=all=-10%")

    trades = (book.input / f"trades_{day}.csv").rename(folder / "trades.csv")
    late = "select * replace ('late' as trade_id)"
    rewrite(trades, book.input / "trades_late.csv", late, "true limit 1")
    book.refresh(size.days)
    yield timed_change("`undo` of one late trade", "undo").against(refresh, "the refresh", 0.3)
    yield timed_change("`close`", "close", "--through", day)

    # The same day again, from the night before.
    shutil.rmtree(book.warehouse)
    eve.rename(book.warehouse)
    (book.input / "trades_late.csv").unlink()
    rewrite(trades, book.input / "trades_by_1800.csv", where=f"traded_at <= '{day} 18:00:00'")
    book.refresh(size.days, "--through", f"{day} 18:00")
    rewrite(trades, book.input / "trades_by_1805.csv", where=f"traded_at between '{day} 18:00:01' and '{day} 18:05:00'")
    arguments = ("--input", book.input, "--through", f"{day} 18:05")
    yield timed_change("Five more minutes of trades at 18:05", "refresh", *arguments).against(
        refresh, "the refresh", 0.6
    )
    shutil.rmtree(folder)


def first_steps(folder: Path, repeats: int) -> Iterator[Row]:
    def afresh(*command: object) -> Measurement:
        shutil.rmtree(folder, ignore_errors=True)
        return measure([*CLEARING, *command, folder])

    for command in (["init"], ["generate", "--out"], ["demo", "--warehouse"]):
        yield Row(f"`{command[0]}`", median_run(repeats, partial(afresh, *command)))
