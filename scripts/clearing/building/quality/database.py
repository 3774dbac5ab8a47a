"""The gate's private DuckDB: one relation per input, named after it and holding what the models will see."""

import os
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from clearing.base.database.sql import identifier, literal
from clearing.base.project.declaration import Column, Input, inputs
from clearing.base.project.files import project_dir
from clearing.building.quality.records import GateRequest

# Beyond this DuckDB spills to disk. Each thread needs its own share, hence the cap on threads.
MEMORY_LIMIT = "512MB"
MAX_THREADS = 4


def connect(spill_dir: Path) -> DuckDBPyConnection:
    db = duckdb.connect(
        config={
            "memory_limit": MEMORY_LIMIT,
            # dbt builds beside the gate, and starts on one core.
            "threads": min(MAX_THREADS, (os.cpu_count() or 1) // 2 or 1),
            "temp_directory": str(spill_dir),
            "preserve_insertion_order": False,
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "python_enable_replacements": False,
        }
    )
    db.execute("set enable_progress_bar = false")
    return db


def attach_inputs(db: DuckDBPyConnection, request: GateRequest) -> None:
    """Absent inputs are empty, and shipped rows apply where no delivered row has their key."""
    seeds = {path.name: path for path in (project_dir() / "seeds" / "reference").rglob("*_shipped.csv")}
    for name, table in inputs().items():
        rows = request.tables.get(name) or f"select {_typed_columns(table, [])} limit 0"
        if seed := seeds.get(f"{name}_shipped.csv"):
            rows = _with_shipped(table, rows, seed)
        # Small inputs are read once. Large ones stay in Parquet, where a check reads only its own columns.
        is_copied = name in request.tables and not table.windowed
        db.execute(f"create {'table' if is_copied else 'view'} {identifier(name)} as {rows}")


def one_value(db: DuckDBPyConnection, query: str) -> object:
    return db.execute(query).fetchall()[0][0]


def _with_shipped(table: Input, given: str, seed: Path) -> str:
    with seed.open(encoding="utf-8") as lines:
        header = next(lines).strip().split(",")
    columns = ", ".join(f"{literal(name)}: 'varchar'" for name in header)
    csv = f"read_csv({literal(seed)}, auto_detect = false, header = true, quote = '\"', columns = {{{columns}}})"
    tests = {identifier(name): "<=" if name == "valid_from" else "is not distinct from" for name in table.key}
    same_key = " and ".join(f"given.{name} {test} shipped.{name}" for name, test in tests.items())
    return f"""
        with given as ({given}), shipped as (select {_typed_columns(table, header)} from {csv})
        select * from given
        union all by name
        select * from shipped anti join given on {same_key}
    """


def _typed_columns(table: Input, present: list[str]) -> str:
    def typed(column: Column) -> str:
        value = identifier(column.name) if column.name in present else "null"
        if column.default is not None:
            value = f"coalesce({value}, {literal(column.default)})"
        return f"cast({value} as {column.sql_type}) as {identifier(column.name)}"

    return ", ".join([*map(typed, table.columns), "null::varchar as source_file", "null::bigint as source_line"])
