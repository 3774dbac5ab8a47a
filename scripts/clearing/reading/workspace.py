"""What the steps of one reading share: a connection, a scratch folder and the findings."""

import csv
import glob
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from clearing.database.scratch import PARQUET_OPTIONS
from clearing.database.sql import identifier, literal
from clearing.problems import Problem
from clearing.project.declaration import Input
from clearing.quality.records import QualityWarning
from clearing.reading import limits
from clearing.reading.layout.mapping import Mappings

BATCH_ROWS = 10_000


class UnreadableError(Exception):
    """A file or a value cannot be read. Whoever catches it knows the place."""

    def __init__(self, cause: str, remedy: str, line: int | None = None, value: str | None = None) -> None:
        super().__init__(cause)
        self.cause, self.remedy, self.line, self.value = cause, remedy, line, value

    def problem(self, file: str, table: str | None = None, column: str | None = None) -> Problem:
        return Problem(self.cause, self.remedy, table, file, self.line, column, value=self.value)


@dataclass(frozen=True)
class Piece:
    """Typed rows of one input from one file, sheet or archive member. Keys may still repeat."""

    table: str
    file: str
    parquet: Path
    # Columns about which the source says nothing, so that a null there contradicts no other row.
    unstated: frozenset[str] = frozenset()


@dataclass
class Workspace:
    db: DuckDBPyConnection
    scratch: Path
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    mappings: Mappings = field(default_factory=Mappings)
    # By file and input.
    warnings: dict[tuple[str, str], list[QualityWarning]] = field(default_factory=dict)
    unended_files: set[str] = field(default_factory=set)
    has_lower_case_accounts: bool = False
    _serial: Iterator[int] = field(default_factory=count)
    _tables: list[str] = field(default_factory=list)
    _passing_files: list[Path] = field(default_factory=list)

    def warn(self, file: str, table: str, warning: QualityWarning) -> None:
        self.warnings.setdefault((file, table), []).append(warning)

    def new_path(self, suffix: str = "") -> Path:
        return self.scratch / f"{next(self._serial)}{suffix}"

    def passing_path(self) -> Path:
        """For a file that lasts as long as the temporary tables."""
        self._passing_files.append(path := self.new_path())
        return path

    def store(self, select: str) -> str:
        """The name of a temporary table of these rows, in their order. DuckDB spills it past its memory limit."""
        name = f"reading_{next(self._serial)}"
        self.db.execute(f"create or replace temporary table {name} as {select}")
        self._tables.append(name)
        return name

    def drop_tables(self) -> None:
        while self._tables:
            self.db.execute(f"drop table if exists {self._tables.pop()}")
        while self._passing_files:
            self._passing_files.pop().unlink(missing_ok=True)

    def value(self, select: str) -> Any:
        return self.db.execute(select).fetchall()[0][0]

    def stream(self, select: str) -> Iterator[tuple[Any, ...]]:
        """Rows in bounded memory. The connection must run nothing else until they are exhausted."""
        result = self.db.execute(select)
        while batch := result.fetchmany(BATCH_ROWS):
            yield from batch

    def write_parquet(self, select: str) -> Path:
        path = self.new_path(".parquet")
        self.db.execute(f"copy ({select}) to {literal(path)} ({PARQUET_OPTIONS})")
        return path

    @property
    def keeps_order(self) -> bool:
        return bool(self.value("select current_setting('preserve_insertion_order')"))

    @contextmanager
    def any_order(self) -> Iterator[None]:
        """Keeping the order holds most of a large file in memory, and reads the parts of a union one by one."""
        before = self.keeps_order
        self.db.execute("set preserve_insertion_order = false")
        try:
            yield
        finally:
            self.db.execute(f"set preserve_insertion_order = {before}")

    def write_rows(self, rows: Iterable[Sequence[object]], columns: dict[str, str]) -> str:
        """Hands rows from Python to DuckDB, as a table expression. Empty text becomes null."""
        path = self.new_path(".csv")
        with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
            csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_ALL).writerows(rows)
        return read_csv([path], columns, ",", "new_line = '\\n'")


def day_of(table: Input) -> str:
    """SQL for the date of a row. An undated one counts from the start."""
    return f"{identifier(table.dated_by)}::date" if table.dated_by else "date '1900-01-01'"


def path_literal(path: Path) -> str:
    """DuckDB reads a path as a pattern, and `trades[1].csv` must mean only itself."""
    return literal(glob.escape(str(path)))


def read_csv(paths: Sequence[Path], columns: dict[str, str], separator: str, *options: str) -> str:
    types = ", ".join(f"{literal(name)}: {literal(type_)}" for name, type_ in columns.items())
    return f"""read_csv(
        [{", ".join(map(path_literal, paths))}], columns = {{{types}}}, delim = {literal(separator)},
        quote = '"', escape = '"', header = false, auto_detect = false, strict_mode = true,
        compression = 'none', hive_partitioning = false,
        max_line_size = {2 * limits.LINE_BYTES}{"".join(f", {option}" for option in options)}
    )"""


def read_parquet(path: Path) -> str:
    return f"read_parquet({path_literal(path)}, hive_partitioning = false)"
