"""Builds in an in-memory DuckDB that this process shares with dbt."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from clearing.base.database import scratch
from clearing.base.database.sql import identifier, literal, no_rows, parquet
from clearing.base.project.declaration import inputs
from clearing.base.project.marts import Mart, marts
from clearing.landing.window import Source
from clearing.warehouse.partitions import write_partitions
from clearing.warehouse.state import Partition

# Small sources are copied in, so that a history of many files is opened once rather than by every model.
COPIED_ROWS = 100_000
# Connections to one name share a database. DuckDB calls it `memory`; dbt takes the name from the path's end.
# It never varies, as a changed profile would discard dbt's parse cache.
DATABASE = ":memory:clearing/memory"
# The database's memory is freed only when dbt lets go of it too.
PROFILE = {"type": "duckdb", "path": DATABASE, "threads": 2, "keep_open": False}


class DuckDBEngine:
    def __init__(self, spill_dir: Path, memory_limit: str | None, *, with_inputs: bool = True) -> None:
        self._db = scratch.connect(spill_dir, memory_limit, DATABASE)
        # An earlier build in this process may have left a connection open, and its tables with it.
        for row in self.rows("select schema_name from duckdb_schemas() where not internal"):
            self._db.execute(f"drop schema {identifier(row['schema_name'])} cascade")
        self._db.execute("create schema raw; create schema carried")
        self._no_rows = _declared_relations() if with_inputs else {}
        self._db.execute("".join(f"create view {name} as {select};" for name, select in self._no_rows.items()))

    @property
    def profile(self) -> Mapping[str, object]:
        return PROFILE

    def expose(self, schema: str, name: str, source: Source) -> None:
        kind = "table" if source.rows <= COPIED_ROWS else "view"
        relation, rows = f"{schema}.{identifier(name)}", f"from {parquet(source.files)} {source.where}"
        if empty := self._no_rows.get(relation):
            self._db.execute(f"drop view {relation}")
            rows = f"({empty}) union all by name {rows}"
        self._db.execute(f"create or replace {kind} {relation} as {rows}")

    def stand_in(self, relation: str, replaced: str) -> None:
        """Whatever reads `replaced`, which is a table or a view, reads `relation` from now on."""
        is_table = self.rows(f"from duckdb_tables() where schema_name || '.' || table_name = {literal(replaced)}")
        self._db.execute(
            f"drop {'table' if is_table else 'view'} {replaced}; create view {replaced} as from {relation}"
        )

    def rows(self, select: str) -> list[dict[str, Any]]:
        result = self._db.execute(select)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def export(self, mart: Mart, folder: Path) -> list[Partition]:
        with scratch.cursor(self._db) as db:
            return write_partitions(db, mart, f"marts.{identifier(mart.name)}", folder)

    def close(self) -> None:
        self._db.close()


def _declared_relations() -> dict[str, str]:
    """Each is there every night with all its columns, whichever release stored its files."""
    raw = {f"raw.{identifier(name)}": no_rows(table.stored_types) for name, table in inputs().items()}
    carried = (mart for mart in marts().values() if mart.carry)
    return raw | {f"carried.{identifier(mart.name)}": no_rows(mart.types) for mart in carried}
