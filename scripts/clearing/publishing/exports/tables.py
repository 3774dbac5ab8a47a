"""A query's result as a CSV file inside a package, for the layouts that are ours and not an exchange's."""

import csv
import io
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from duckdb import DuckDBPyConnection

from clearing.publishing.exports.files import inert

ROWS_PER_FETCH = 10_000


def add_table(package: ZipFile, name: str, result: DuckDBPyConnection) -> None:
    """`result` is what `execute` returned. The file is UTF-8 with a byte-order mark, and `;` between cells."""
    # Given by name, an entry would be stamped with the time of writing.
    entry = ZipInfo(name)
    entry.compress_type = ZIP_DEFLATED
    with io.TextIOWrapper(package.open(entry, "w"), encoding="utf-8-sig", newline="") as text:
        writer = csv.writer(text, delimiter=";")
        writer.writerow(column[0] for column in result.description)
        while batch := result.fetchmany(ROWS_PER_FETCH):
            writer.writerows([inert(value) if isinstance(value, str) else value for value in row] for row in batch)
