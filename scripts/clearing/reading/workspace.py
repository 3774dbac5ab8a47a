"""What the steps of one reading share: a connection, a scratch folder and the findings."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import PARQUET_OPTIONS
from clearing.base.database.sql import file_literal, identifier, literal
from clearing.base.problems import Problem
from clearing.base.project.declaration import Input
from clearing.building.quality.records import QualityWarning
from clearing.reading import limits
from clearing.reading.layout.mapping import Mappings


class UnreadableError(Exception):
    """A file or a value cannot be read. Whoever catches it knows the place."""

    def __init__(self, cause: str, remedy: str, line: int | None = None, value: str | None = None) -> None:
        super().__init__(cause)
        self.cause, self.remedy, self.line, self.value = cause, remedy, line, value

    def problem(self, file: str, table: str | None = None) -> Problem:
        return Problem(self.cause, self.remedy, table, file, self.line, value=self.value)


@dataclass(frozen=True)
class Piece:
    """Typed rows of one input from one file, sheet or archive member. Keys may still repeat."""

    table: str
    file: str
    parquet: Path
    # Columns about which the source says nothing, so that a null there contradicts no other row.
    unstated: frozenset[str] = frozenset()
    # The header of the column that states each trade's value, if the rows have one yet to check.
    value_header: str = ""
    # Account codes that were put in upper case, as they were written.
    spellings: frozenset[str] = frozenset()
    # The files that it was read from, if it is a batch of several.
    members: tuple[str, ...] = ()


@dataclass
class Workspace:
    db: DuckDBPyConnection
    scratch: Path
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    mappings: Mappings = field(default_factory=Mappings)
    # By file and input.
    warnings: dict[tuple[str, str], list[QualityWarning]] = field(default_factory=dict)
    # Text files whose last line has no end, and whether their last value may lack digits.
    unended_files: dict[str, bool] = field(default_factory=dict)
    has_lower_case_accounts: bool = False
    # A value was met that only the table's other values can settle.
    leans_on_habits: bool = False
    _serial: Iterator[int] = field(default_factory=count)
    _tables: list[str] = field(default_factory=list)

    @contextmanager
    def reporting(self, file: str, table: str | None = None) -> Iterator[None]:
        """Makes a fault a problem of this file."""
        try:
            yield
        except UnreadableError as error:
            self.problems.append(error.problem(file, table))

    def refuse_rows(self, problem: Problem, select: str, order: str = "file, line") -> None:
        """`select` gives the file, line, key and value of each row with this fault. The first are listed."""
        rows = self.db.execute(f"""
            select file, line, row_key, value::varchar, count(*) over ()
            from ({select}) as _(file, line, row_key, value) order by {order} limit {limits.LISTED_ROWS}""").fetchall()
        for listed, (file, line, key, value, total) in enumerate(rows, 1):
            more = total - listed if listed == len(rows) else 0
            self.problems.append(replace(problem, file=file, line=line, key=key, value=value, more=more))

    def new_path(self, suffix: str = "") -> Path:
        return self.scratch / f"{next(self._serial)}{suffix}"

    def store(self, select: str) -> str:
        """The name of a temporary table of these rows, in their order. DuckDB spills it past its memory limit."""
        name = f"reading_{next(self._serial)}"
        self.db.execute(f"create or replace temporary table {name} as {select}")
        self._tables.append(name)
        return name

    def drop_tables(self) -> None:
        while self._tables:
            self.db.execute(f"drop table if exists {self._tables.pop()}")

    def row(self, select: str) -> tuple[Any, ...]:
        return self.db.execute(select).fetchall()[0]

    def value(self, select: str) -> Any:
        return self.row(select)[0]

    def stream(self, select: str) -> Iterator[Any]:
        """Rows in bounded memory. The connection must run nothing else until they are exhausted."""
        result = self.db.execute(select)
        while batch := result.fetchmany(10_000):
            yield from batch

    def write_parquet(self, select: str) -> Path:
        path = self.new_path(".parquet")
        self.db.execute(f"copy ({select}) to {literal(path)} ({PARQUET_OPTIONS})")
        return path

    @contextmanager
    def keeping_order(self, is_kept: bool) -> Iterator[None]:
        before = self.value("select current_setting('preserve_insertion_order')")
        self.db.execute(f"set preserve_insertion_order = {is_kept}")
        try:
            yield
        finally:
            self.db.execute(f"set preserve_insertion_order = {before}")

    def write_rows(self, rows: Iterable[Sequence[object]], columns: dict[str, str]) -> str:
        """Hands rows from Python to DuckDB, as a table expression. Empty text becomes null."""
        path = self.new_path(".csv")
        with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
            csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_ALL).writerows(rows)
        return read_csv([path], columns, ",", "new_line = '\\n'", f"buffer_size = {4 * limits.LINE_BYTES}")


def key_text(table: Input) -> str:
    return f"concat_ws(', ', {', '.join(map(identifier, table.key))})"


def stacked(pieces: Sequence[Piece]) -> str:
    files = ", ".join(file_literal(piece.parquet) for piece in pieces)
    by_name = f"union_by_name = {any(piece.value_header for piece in pieces)}"
    return f"select *, file_index as piece from read_parquet([{files}], hive_partitioning = false, {by_name})"


def read_csv(paths: Sequence[Path], columns: dict[str, str], separator: str, *options: str, strict: bool = True) -> str:
    types = ", ".join(f"{literal(name)}: {literal(type_)}" for name, type_ in columns.items())
    return f"""read_csv(
        [{", ".join(map(file_literal, paths))}], columns = {{{types}}}, delim = {literal(separator)},
        quote = '"', escape = '"', header = false, auto_detect = false, strict_mode = {strict},
        compression = 'none', hive_partitioning = false,
        max_line_size = {2 * limits.LINE_BYTES}{"".join(f", {option}" for option in options)}
    )"""


def read_parquet(path: Path) -> str:
    return f"read_parquet({file_literal(path)}, hive_partitioning = false)"
