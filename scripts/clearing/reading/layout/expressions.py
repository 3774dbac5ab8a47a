"""Runs a mapping's `where` and `compute` in a database of their own, which holds that table and can reach no other."""

import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from pathlib import Path

import duckdb

from clearing.base.database import scratch
from clearing.base.database.sql import identifier, literal
from clearing.reading.cells import numbers, values
from clearing.reading.cells.habits import Habits
from clearing.reading.forms.parquet import as_text
from clearing.reading.grid import Grid
from clearing.reading.layout.mapping import mentions
from clearing.reading.workspace import UnreadableError, Workspace, read_parquet

# A product of three such numbers still has 14 whole digits.
WHOLE_DIGITS, DECIMALS = 18, 8
SAMPLED_ROWS = 1000
QUOTING = "Write a header in \"double quotes\" and a value in 'single' ones. Cells are text: number(x) reads a number."


def evaluated(space: Workspace, grid: Grid) -> Grid:
    """The rows that `where` keeps, with the text column `computed_<name>` for each entry of `compute`."""
    mapping = grid.mapping
    if not mapping.sql:
        return grid
    named = {at: name for at, name in enumerate(grid.header) if mentions(mapping.sql, name)}
    if twice := [name for name, count in Counter(map(str.lower, named.values())).items() if count > 1]:
        raise UnreadableError(
            "its SQL in clearing.yml names a header that appears twice", "Rename one.", value=twice[0]
        )
    cells = "".join(f", nullif(trim(c{at}), '') as {identifier(name)}" for at, name in named.items())
    cells += ", line as line_number" * ("line_number" not in named.values() and mentions(mapping.sql, "line_number"))
    given = space.write_parquet(f"select line as _line{cells} from ({grid.select})")
    number, result = _Number(_habits(space, grid) if "number" in mapping.sql.lower() else Habits()), space.new_path()
    try:
        left_out = _run(space, grid, given, number, result)
    except duckdb.Error as error:
        if fault := number.fault:
            holds = f"list_contains([{', '.join(f'trim(c{at})' for at in named)}], {literal(fault.value)})"
            fault.line = space.value(f"select min(line) from ({grid.select}) where {holds}")
            raise fault from None
        remedy = f"{QUOTING} The headers are {', '.join(filter(None, grid.header))}."
        raise UnreadableError("its SQL in clearing.yml fails", remedy, value=str(error).splitlines()[0]) from None
    notice = f"{grid.origin.label}: rows that `where` leaves out of {mapping.input or 'it'}: {left_out:,}."
    space.notices += [notice] if left_out else []
    if mapping.compute:
        rows = space.store(f"from ({grid.select}) join {read_parquet(result)} using (line) order by line")
        return replace(grid, select=f"from {rows}")
    kept = f"from ({grid.select}) where line not in (from {space.store(f'from {read_parquet(result)}')})"
    return replace(grid, select=kept) if left_out else grid


def _run(space: Workspace, grid: Grid, given: Path, number: "_Number", result: Path) -> int:
    """Writes the computed cells, or if there are none the lines to leave out. Returns how many those are."""
    # Parsing each text by itself shows that it is one expression, and no statement.
    where = duckdb.SQLExpression(grid.mapping.where or "true")
    computed = {name: duckdb.SQLExpression(text) for name, text in grid.mapping.compute.items()}
    with scratch.connect(space.new_path(), space.value("select current_setting('memory_limit')")) as db:
        db.execute(f"create table file as from {read_parquet(given)}")
        if "number" in grid.mapping.sql.lower():
            exact = f"decimal({WHOLE_DIGITS + DECIMALS}, {DECIMALS})"
            db.create_function("number", number.read, ["varchar"], exact, null_handling="special")  # type: ignore
        db.execute(f"set allowed_paths = [{literal(result)}]; set enable_external_access = false")
        db.execute("set python_enable_replacements = false; set lock_configuration = true")
        db.execute(f"create table left_out as select _line from file where ({where}) is not true")
        rows = "select _line as line from left_out"
        if computed:
            columns = ", ".join(f"({sql}) as {name}" for name, sql in computed.items())
            db.execute("delete from file where _line in (from left_out)")
            db.execute(f"create table done as select _line, {columns} from file")
            types = {name: kind for name, kind, *_ in db.execute("describe done").fetchall()[1:]}
            if floats := [name for name, kind in types.items() if kind in ("DOUBLE", "FLOAT")]:
                remedy = "A quotient is a float: multiply by 0.01 rather than divide by 100, and read with number(x)."
                raise UnreadableError("`compute` gives a float, which is not exact", remedy, value=", ".join(floats))
            texts = (f"nullif({as_text(name, kind)}, '') as computed_{name}" for name, kind in types.items())
            rows = f"select _line as line, {', '.join(texts)} from done"
        db.execute(f"copy ({rows}) to {literal(result)} (format parquet, use_tmp_file false)")
        return int(db.execute("select count(*) from left_out").fetchall()[0][0])


def _habits(space: Workspace, grid: Grid) -> Habits:
    habits = Habits(semicolons=grid.separator == ";")
    for _, *cells in space.stream(f"from ({grid.select}) limit {SAMPLED_ROWS}"):
        for cell in filter(None, cells):
            habits.see_date(cell.strip())
            if re.fullmatch(r"[-+(]?\d{1,3}([ \xa0.,]?\d{3})*([.,]\d+)?\)?", cell.strip()):
                habits.see_number(cell)
    habits.obey(grid.mapping.decimal_mark, grid.mapping.dates)
    return habits


class _Number:
    """`number(x)`. DuckDB keeps only the text of a function's error, so the error itself is kept here."""

    def __init__(self, habits: Habits) -> None:
        self.fault: UnreadableError | None = None
        self._parse = lru_cache(maxsize=2**16)(lambda text: numbers.exact(text, habits, WHOLE_DIGITS, DECIMALS, 2))

    def read(self, written: str | None) -> Decimal | None:
        text = values.tidy(written or "")
        try:
            return self._parse(text) if text and text.casefold() not in values.NOTHING else None
        except UnreadableError as error:
            self.fault = UnreadableError(f"number(x) fails: {error.cause}", error.remedy, value=written)
            raise
