"""Writes the chosen statements, a batch at a time, so that memory does not grow with their number."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import literal
from clearing.base.failures import FailedError
from clearing.publishing.exports.files import name_part, written_whole
from clearing.publishing.statements.choosing import Choice, choose
from clearing.publishing.statements.markup import MACROS, Format, Statement
from clearing.publishing.statements.page import Page
from clearing.publishing.statements.tables import Tables
from clearing.publishing.statements.wording import Wording, wording
from clearing.publishing.statements.workbook import Workbook
from clearing.warehouse import open_marts

FORMATS = {".xlsx": "xlsx", ".html": "html", ".htm": "html"}


def write_statements(
    warehouse_dir: Path,
    choice: Choice,
    out: Path,
    file_format: str | None = None,
    language: str = "en",
    broker: str | None = None,
) -> list[Path]:
    """`out` is a folder, or the file of a single statement, whose suffix then gives the format."""
    by_suffix = FORMATS.get(out.suffix.lower())
    if by_suffix and file_format and by_suffix != file_format:
        raise FailedError(f"{out} is no name for a file in {file_format}. Correct --out or --format.")
    words = wording(language)
    layout: Format = Page(words) if (file_format or by_suffix) == "html" else Workbook()

    def write(statement: Statement) -> Path:
        name = f"statement_{name_part(statement.account)}_{statement.first_day}_{statement.last_day}{layout.suffix}"
        path = out if by_suffix else out / name
        with written_whole(path) as draft:
            layout.write(statement, draft)
        return path

    paths: list[Path] = []
    with open_marts(warehouse_dir) as db, ThreadPoolExecutor(1) as writer:
        choose(db, choice)
        if by_suffix:
            _require_one(db, out)
        # One batch is written while the next is read.
        writing: list[Future[Path]] = []
        for batch in _batches(db, layout, words, broker):
            paths += [each.result() for each in writing]
            writing = [writer.submit(write, statement) for statement in batch]
        return paths + [each.result() for each in writing]


def _require_one(db: DuckDBPyConnection, out: Path) -> None:
    ((count,),) = db.execute("select count(*) from statements").fetchall()
    if count > 1:
        raise FailedError(f"There are {count:,} statements, one for each account and owner. Give a folder, not {out}.")


def _batches(db: DuckDBPyConnection, layout: Format, words: Wording, broker: str | None) -> Iterator[list[Statement]]:
    listed = " ".join(f"when {literal(key)} then {literal(text)}" for key, text in words.words.items())
    db.execute(f"{MACROS}; create temp macro word(key) as case key {listed} else replace(key, '_', ' ') end")
    tables = Tables(db, layout, words, broker)
    for (number,) in db.execute("select distinct batch from statements order by batch").fetchall():
        yield tables.of_batch(number)
