"""The reference day as a broker exports it, and a day that comes in many small files."""

import shutil
from collections.abc import Iterator
from dataclasses import replace

import duckdb

from benchmarks.agreement import agreeing_rows
from benchmarks.books import Book
from benchmarks.parts import SMALL_BOOK, Bench
from benchmarks.rows import Row, in_turns
from clearing.base.database.sql import file_literal, literal
from clearing.warehouse import open_marts

SMALL_FILES, TRADES_A_FILE, LANDING_SECONDS = 10_000, 10, 60
# A row in a hundred is a share, which the settings leave out.
EXPORT = """
    select
        trade_id as "Номер", strftime(traded_at::timestamp, '%d.%m.%Y') as "Дата", traded_at[12:] as "Время",
        contract as "Код инструмента", class as "Код класса", buyer as "Покупатель", seller as "Продавец",
        replace(price, '.', ',') as "Цена", quantity as "Кол-во", taker
    from (select *, 'SPBFUT' as class from trades union all select *, 'TQBR' from trades where trade_id like '%00')
"""
SETTINGS = """files:\n  "trades*":\n    where: |\n      "Код класса" = 'SPBFUT'\n"""


def files(bench: Bench) -> Iterator[Row]:
    plain, exported = (Book.generate(bench.work / name, bench.day_size) for name in ("plain", "exported"))
    as_export(exported)
    row, reference = in_turns(
        bench.repeats,
        exported.runs_of_night("The reference day from a cp1251 export with decimal commas and a `where`", 1),
        plain.runs_of_night("The same from the plain file", 1),
    )
    agreed = f"all {agreeing_rows(exported.warehouse, plain.warehouse):,} rows of the marts agree"
    yield row.against(reference, "the plain file", 1.15).noting(agreed)
    yield reference
    for book in (plain, exported):
        shutil.rmtree(book.folder)

    book = Book.generate(bench.work / "many", replace(SMALL_BOOK, trades_a_day=SMALL_FILES * TRADES_A_FILE, days=1))
    in_small_files(book)
    row = book.timed_night(f"{SMALL_FILES:,} files of {TRADES_A_FILE} trades", 1, bench.repeats)
    with open_marts(book.warehouse) as db:
        ((seconds,),) = db.sql("select max(land_seconds) from marts.runs").fetchall()
    yield row.judged(f"landed in at most {LANDING_SECONDS} s", seconds <= LANDING_SECONDS)


def as_export(book: Book) -> None:
    (trades,) = (book.folder / "waiting").glob("trades*")
    draft = book.folder / "export.csv"
    with duckdb.connect() as db:
        db.execute(f"create view trades as from read_csv({file_literal(trades)}, all_varchar = true)")
        db.execute(f"copy ({EXPORT}) to {literal(draft)} (delimiter ';')")
    with draft.open(encoding="utf-8") as source, trades.open("w", encoding="cp1251", newline="\r\n") as target:
        shutil.copyfileobj(source, target)
    (book.input / "clearing.yml").write_text(SETTINGS, encoding="utf-8")


def in_small_files(book: Book) -> None:
    (trades,) = (book.folder / "waiting").glob("trades*")
    header, *lines = trades.read_text(encoding="utf-8").splitlines(keepends=True)
    for at in range(0, len(lines), TRADES_A_FILE):
        part = book.input / f"trades_part{at // TRADES_A_FILE:05}.csv"
        part.write_text("".join([header, *lines[at : at + TRADES_A_FILE]]), encoding="utf-8")
    trades.unlink()
