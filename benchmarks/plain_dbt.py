"""Plain `dbt build` on tables, as a team's own scheduler runs it."""

import json
import shutil
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import duckdb

from benchmarks.books import Book
from benchmarks.measuring import BenchmarkError, measure
from benchmarks.parts import SMALL_BOOK, Bench
from benchmarks.rows import Row, in_turns
from clearing.base.database.sql import identifier
from clearing.base.project.declaration import inputs
from clearing.base.project.scaffold import write_project

LAST_NIGHT = 60
VARIABLES = {"clearing_inputs": "tables", "clearing_markets": ["derivatives"]}


def plain_dbt(bench: Bench) -> Iterator[Row]:
    project, last = bench.work / "project", min(LAST_NIGHT, bench.history_size.days)
    write_project(project)
    # An untimed run fills dbt's parse cache.
    next(_runs(project, Book.generate(bench.work / "plain", SMALL_BOOK), 1, ""))

    day = Book.generate(bench.work / "plain", bench.day_size)
    row, refresh = in_turns(bench.repeats, _runs(project, day, 1, "The reference day"), bench.reference_runs())
    yield row.against(refresh, "its refresh", 1.5)

    young = Book.generate(bench.work / "plain", replace(bench.history_size, days=2))
    old = Book.generate(bench.work / "plain_history", replace(bench.history_size, days=last))
    second, row = in_turns(
        bench.repeats, _runs(project, young, 2, "Night 2"), _runs(project, old, last, f"Night {last}")
    )
    yield second
    yield row.against(second, "night 2", 1.3)
    shutil.rmtree(old.folder)


def _runs(project: Path, book: Book, night: int, case: str) -> Iterator[Row]:
    """Each starts from the database as the night before left it, with this night's rows loaded."""
    # dbt parses again if the database has another name, so every book is built under this one.
    database, before = project / "clearing.duckdb", book.folder / "before.duckdb"
    dbt = [Path(sys.executable).with_name("dbt"), "build", "--project-dir", project, "--profiles-dir", project]
    command = ["env", f"CLEARING_DATABASE={database}", *dbt, "--exclude-resource-type=unit_test"]
    command += ["--vars", json.dumps(VARIABLES)]
    database.unlink(missing_ok=True)
    if night > 1:
        _load(database, book, night - 1)
        measure(command)
    _load(database, book, night)
    database.rename(before)
    while True:
        shutil.copy(before, database)
        row = Row(f"{case}, under plain dbt", measure(command))
        with duckdb.connect(database, read_only=True) as db:
            ((last_day,),) = db.execute("select max(trading_day) from marts.cleared_days").fetchall()
        if last_day != book.days[night - 1]:
            raise BenchmarkError(f"the build cleared through {last_day}, not {book.days[night - 1]}")
        yield row


def _load(database: Path, book: Book, night: int) -> None:
    """As text, so that every cell must be parsed and checked."""
    later = {day.isoformat() for day in book.days[night:]}
    files = defaultdict(list)
    for path in sorted((book.folder / "waiting").iterdir()):
        if path.stem.rpartition("_")[2] not in later:
            files[max((name for name in inputs() if path.stem.startswith(name)), key=len)].append(str(path))
    with duckdb.connect(database) as db:
        db.execute("create schema if not exists raw")
        for name, paths in files.items():
            read = "read_csv(?, all_varchar = true, union_by_name = true, header = true)"
            db.execute(f"create or replace table raw.{identifier(name)} as from {read}", [paths])
