"""A CSV file to start from for each input: all its columns, and an example that agrees with the other examples."""

import csv
import io
from functools import cache

from clearing.declaration import Column, Input, inputs
from clearing.project import DEMO_DIR, PROJECT_DIR

Row = dict[str, str]

# For an input that neither the demo nor the shipped reference data has.
PLAIN_EXAMPLES = {
    "id": "1",
    "code": "CODE",
    "account": "A101001",
    "text": "text",
    "boolean": "true",
    "date": "2026-06-19",
    "time": "12:00:00",
    "timestamp": "2026-06-19 12:00:00",
    "time_or_timestamp": "12:00:00",
}
FIRST_DAY = "2026-06-08"
# Inputs that the models look up by this column. With the rows that the other examples need, the first day clears.
LOOKED_UP_BY = {
    "published_prices": "instrument",
    "quotes": "instrument",
    "indicative_rates": "currency",
    "kase_prices": "security",
    "fx_accounts": "member",
}


@cache
def templates() -> dict[str, bytes]:
    """Each input's file content, by input name."""
    examples = {name: [_example(table)] for name, table in inputs().items()}
    pending = [(inputs()[name], rows[0]) for name, rows in examples.items()]
    # An example trade needs its contract and accounts to be among the examples too.
    while pending:
        table, row = pending.pop()
        for column in table.columns:
            implied = ["contracts.contract"] if column.name == "contract" else []
            targets = [reference.split(".") for reference in column.references or implied]
            value = row.get(column.name)
            if not value or any(each.get(name) == value for target, name in targets for each in examples[target]):
                continue
            for target, name in targets:
                if found := next((each for each in _seed_rows(target) if each.get(name) == value), None):
                    examples[target].append(found)
                    pending.append((inputs()[target], found))
                    break
    mentioned = {value for rows in examples.values() for row in rows for value in row.values()}
    for name, code in LOOKED_UP_BY.items():
        day = inputs()[name].dated_by or ""
        examples[name] = [
            row for row in _seed_rows(name) if row[code] in mentioned and row.get(day, "")[:10] <= FIRST_DAY
        ]
    return {name: _as_csv(inputs()[name], rows) for name, rows in examples.items()}


@cache
def _seed_rows(name: str) -> list[Row]:
    market = inputs()[name].market
    seeds = (DEMO_DIR / market / f"{name}_demo.csv", PROJECT_DIR / "seeds/reference" / market / f"{name}_shipped.csv")
    texts = (seed.read_text(encoding="utf-8") for seed in seeds if seed.exists())
    return [row for text in texts for row in csv.DictReader(io.StringIO(text))]


def _example(table: Input) -> Row:
    if rows := _seed_rows(table.name):
        return rows[0]
    # A trade with neither side would be left out.
    shown = (column for column in table.columns if column.required or column.name == "buyer")
    return {column.name: _plain_example(table, column) for column in shown}


def _plain_example(table: Input, column: Column) -> str:
    if column.references:
        target, name = column.references[0].split(".")
        return _example(inputs()[target])[name]
    if column.allowed:
        return column.allowed[0]
    # A namesake in another input, of this market if possible, keeps the examples about one book.
    for other in sorted(inputs().values(), key=lambda other: other.market != table.market):
        if column.kind in ("code", "date") and (rows := _seed_rows(other.name)) and rows[0].get(column.name):
            return rows[0][column.name]
    return PLAIN_EXAMPLES.get(column.kind, "1")


def _as_csv(table: Input, rows: list[Row]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, [column.name for column in table.columns], extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    # Excel needs the byte-order mark to tell UTF-8.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")
