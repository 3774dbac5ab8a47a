"""`clearing query`."""

import csv
import re
import sys
from decimal import Decimal
from typing import Annotated

import typer

from clearing.base.failures import FailedError
from clearing.base.messages.terminal import say, table_lines, warn
from clearing.commands.options import DEFAULT_WAREHOUSE, Warehouse

BATCH_ROWS = 10_000
NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def query(
    sql: Annotated[str, typer.Argument(metavar="SQL", help="A query. Marts need no schema name.")],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print every row as CSV.")] = False,
    raw: Annotated[bool, typer.Option("--raw", help="In CSV, put no apostrophe before text like =1+1.")] = False,
    max_rows: Annotated[int, typer.Option(min=1, help="Rows to show in a table.")] = 100,
) -> None:
    """Run a read-only query on the published warehouse."""
    import duckdb

    from clearing.publishing.exports.files import inert
    from clearing.warehouse import open_marts

    def csv_cell(value: object) -> object:
        """`restatements` keeps numbers as text, and a number is no formula."""
        is_text = isinstance(value, str) and not NEGATIVE_NUMBER.fullmatch(value)
        return inert(str(value)) if is_text and not raw else _plain(value)

    with open_marts(warehouse) as db:
        try:
            result = db.execute(sql)
            if result is None or result.description is None:
                raise FailedError("There is no query to run.")
            header = [column[0] for column in result.description]
            if as_csv:
                writer = csv.writer(sys.stdout, lineterminator="\n")
                batch: list[tuple[object, ...]] = [tuple(header)]
                while batch:
                    writer.writerows(map(csv_cell, row) for row in batch)
                    batch = result.fetchmany(BATCH_ROWS)
            else:
                shown = result.fetchmany(max_rows)
                say(*table_lines(header, (list(map(_plain, row)) for row in shown)))
                if result.fetchone():
                    warn(f"Only the first {max_rows:,} rows are shown; see --max-rows and --csv.")
        except duckdb.Error as error:
            raise FailedError(str(error)) from error


def _plain(value: object) -> object:
    """A zero with many decimals would print as 0E-8."""
    return f"{value:f}" if isinstance(value, Decimal) else value
