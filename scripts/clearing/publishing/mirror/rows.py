"""The published rows, behind views that open only the files of the days asked for.

The catalog's own views name every file, which would make each night slower than the last.
"""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import default_memory_limit
from clearing.base.database.sql import file_literal, identifier, literal, no_rows
from clearing.base.project.marts import marts
from clearing.publishing.mirror.published import EVERY_DAY, NO_DAY, SCHEMAS, Relation, relations, run_marks
from clearing.warehouse import open_marts


class Rows:
    def __init__(self, db: DuckDBPyConnection, root: Path) -> None:
        self.db = db
        self.relations = relations(db)
        self.run_marks = run_marks(db)
        self._catalog_name = db.execute("select current_database()").fetchall()[0][0]
        self._root = root
        # The first day that each view holds.
        self._since: dict[str, str] = {}

    def of(self, relation: Relation, since: str = EVERY_DAY) -> str:
        """The name of its view in `db`, which reads the files from that day on, or from an earlier one."""
        for each in (*relation.reads, relation):
            first_day = since if each.is_stored_by_day or (each is relation and each.is_kept_by_run) else EVERY_DAY
            if each.label not in self._since or first_day < self._since[each.label]:
                self.db.execute(
                    each.query or f"create or replace view {each.sql_name} as {self._select(each, first_day)}"
                )
                self._since[each.label] = first_day
        return relation.sql_name

    def _select(self, relation: Relation, since: str) -> str:
        if not relation.files:
            return f"from {identifier(self._catalog_name)}.{relation.sql_name}"
        paths = [path for day, paths in relation.files.items() if day >= since or day == NO_DAY for path in paths]
        if not paths:
            return no_rows({each.name: each.duckdb_type for each in relation.columns})
        # With this an older file may lack a column, and yet no file is opened to find the columns.
        typed = ((literal(each.name), literal(each.duckdb_type)) for each in relation.columns)
        columns = ", ".join(f"{name}: {{name: {name}, type: {kind}, default_value: null}}" for name, kind in typed)
        files = ", ".join(file_literal(f"{self._root}/{path}") for path in paths)
        rows = f"from read_parquet([{files}], schema = map {{{columns}}}, hive_partitioning = false)"
        mart = marts().get(relation.name)
        return mart.with_derived(rows) if mart and list(mart.types) == relation.column_names else rows


@contextmanager
def published_rows(warehouse_dir: Path) -> Iterator[Rows]:
    """The open catalog keeps a later refresh from removing the files."""
    name = f"mirror_{uuid.uuid4().hex}"
    with TemporaryDirectory(prefix="clearing-") as spill, open_marts(warehouse_dir) as db:
        # Before the spill folder is moved, as the catalog's views find their files by it.
        rows = Rows(db, warehouse_dir.resolve())
        db.execute(f"""
            set memory_limit = {literal(default_memory_limit())};
            set temp_directory = {literal(spill)};
            set preserve_insertion_order = false;
            set enable_progress_bar = false;
            -- They would spin while the pipe is full, on a core that the server may need.
            set async_threads = 0;
            attach ':memory:' as {name} (read_write);
            use {name}
        """)
        for schema in SCHEMAS:
            db.execute(f"create schema {schema}")
        yield rows
