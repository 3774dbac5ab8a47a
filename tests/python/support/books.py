"""A book is a dict from input name to its rows: CSV text, or a list of dicts."""

import csv
import io
from decimal import Decimal
from pathlib import Path


def rows_of(table):
    """Rows as dicts of text, empty where there is no value. CSV text may be indented."""
    if isinstance(table, str):
        lines = [line.strip() for line in table.splitlines() if line.strip()]
        return list(csv.DictReader(lines, restval=""))
    columns = list(dict.fromkeys(column for row in table for column in row))
    return [{column: _text(row.get(column)) for column in columns} for row in table]


def merged(*books):
    """One book holding the rows of all, so that one build serves many cases."""
    names = dict.fromkeys(name for book in books for name in book)
    return {name: [row for book in books for row in rows_of(book.get(name, []))] for name in names}


def write_book(folder, book):
    """Writes `<name>.csv` for each input that has rows, and returns the folder."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in book.items():
        if rows := rows_of(table):
            text = io.StringIO()
            writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)
            (folder / f"{name}.csv").write_text(text.getvalue(), encoding="utf-8")
    return folder


def read_book(folder):
    """The book in a folder of plain CSV files. Seeds lose their `_demo` suffix."""
    return {
        path.stem.removesuffix("_demo"): list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8"))))
        for path in sorted(Path(folder).glob("*.csv"))
    }


def _text(value):
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    return format(value, "f") if isinstance(value, Decimal) else str(value)
