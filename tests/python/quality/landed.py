"""Runs the gate on a book, as if it had been landed."""

from datetime import date

from clearing.base.database.sql import identifier, literal
from clearing.base.project.declaration import inputs
from clearing.building.quality.gate import run_gate
from clearing.building.quality.records import GateRequest
from clearing.building.quality.worker import REPLY_JSON, REQUEST_JSON
from support.books import rows_of

CONTRACTS = """
    contract,kind,asset_class,lot,tick_size,tick_value,alias
    Si-6.26,future,currency,1000,1,1,SiM6
"""


def select_of(name, table):
    columns = inputs()[name].columns

    def select(row, line):
        values = [(column, row.get(column.name) or column.default) for column in columns]
        typed = [f"{'null' if v is None else literal(v)}::{c.sql_type} as {identifier(c.name)}" for c, v in values]
        return f"select {', '.join(typed)}, '{name}.csv' as source_file, {line}::bigint as source_line"

    selects = [select(row, line) for line, row in enumerate(rows_of(table), start=2)]
    return " union all ".join(selects) or select({}, 0) + " limit 0"


def gate(book, tmp_path, suites=None, last_days=None, docs_dir=None, file_warnings=()):
    suites_dir = tmp_path / "expectations"
    for name, content in (suites or {}).items():
        suites_dir.mkdir(exist_ok=True)
        (suites_dir / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    tables = {name: select_of(name, table) for name, table in book.items()}
    request = GateRequest(tables, last_days or {}, suites_dir, docs_dir, tmp_path / "temp", list(file_warnings))
    # As it travels to the worker and back.
    result = run_gate(REQUEST_JSON.validate_json(REQUEST_JSON.dump_json(request)))
    return REPLY_JSON.validate_json(REPLY_JSON.dump_json((result, 0.0), warnings="error"))[0]


def cleared_through(day):
    return {"derivatives": date.fromisoformat(day)}


def trade(trade_id, day, **changes):
    row = {"trade_id": trade_id, "traded_at": f"{day} 12:00:00", "contract": "Si-6.26", "price": 100, "quantity": 1}
    return row | changes


def places(result):
    return {(p.table, p.column, p.line, p.key, p.value) for p in result.problems}
