"""A CSV file to start from for each input: all its columns, and an example that agrees with the other examples."""

import csv
import io
from functools import cache

from clearing.base.project.declaration import Input, inputs
from clearing.base.project.files import DEMO_DIR, PROJECT_DIR

Row = dict[str, str]

# For inputs that have no row in the demo or the shipped data. Any other such input gets its header alone.
OWN_EXAMPLES: dict[str, Row] = {
    "allocations": {
        "trading_day": "2026-06-11",
        "account": "A101001",
        "contract": "Si-call-79000",
        "kind": "assigned",
        "quantity": "1",
    },
    "dividend_adjustments": {"trading_day": "2026-06-15", "contract": "GLDRUBF", "amount": "0.5"},
}
FIRST_DAY = "2026-06-08"
# Inputs that the models look up by this column. With the rows that the other examples need, the first day clears.
LOOKED_UP_BY = {
    "contract_rates": "contract",
    "published_prices": "instrument",
    "quotes": "instrument",
    "indicative_rates": "currency",
    "kase_prices": "security",
    "fx_accounts": "member",
}


@cache
def templates() -> dict[str, bytes]:
    """Each input's file content, by input name."""
    examples = {name: _seed_rows(name)[:1] for name in inputs()}
    pending = [(inputs()[name], row) for name, rows in examples.items() for row in rows]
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
    # The accounts of every market name them.
    examples["clients"] = _seed_rows("clients")
    return {name: _as_csv(inputs()[name], rows) for name, rows in examples.items()}


@cache
def _seed_rows(name: str) -> list[Row]:
    market = inputs()[name].market
    seeds = (DEMO_DIR / market / f"{name}_demo.csv", PROJECT_DIR / "seeds/reference" / market / f"{name}_shipped.csv")
    texts = (seed.read_text(encoding="utf-8") for seed in seeds if seed.exists())
    rows = [row for text in texts for row in csv.DictReader(io.StringIO(text))]
    return rows or ([OWN_EXAMPLES[name]] if name in OWN_EXAMPLES else [])


def _as_csv(table: Input, rows: list[Row]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, [column.name for column in table.columns], extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    # Excel needs the byte-order mark to tell UTF-8.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")
