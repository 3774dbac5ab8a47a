"""The published rows, behind views that open only the files of the days asked for.

The catalog's own views open every file to learn its day, which would make each night slower than the last.
"""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection

from clearing.database.scratch import default_memory_limit
from clearing.database.sql import file_literal, identifier, literal
from clearing.postgres.published import SCHEMAS, Relation, relations, run_marks
from clearing.warehouse import open_marts


class Rows:
    def __init__(self, db: DuckDBPyConnection, root: Path) -> None:
        self.db = db
        self.relations = relations(db, root)
        self.run_marks = run_marks(db)
        self._catalog_name = db.execute("select current_database()").fetchall()[0][0]
        self._created: set[str] = set()

    def of(self, relation: Relation) -> str:
        """The name of its view in `db`."""
        for each in (*relation.reads, relation):
            if each.label not in self._created:
                self.db.execute(each.query or f"create view {each.sql_name} as {self._select(each)}")
                self._created.add(each.label)
        return relation.sql_name

    def _select(self, relation: Relation) -> str:
        if not relation.files:
            return f"from {identifier(self._catalog_name)}.{relation.sql_name}"
        # With this an older file may lack a column, and yet no file is opened to find the columns.
        typed = ((literal(each.name), literal(each.duckdb_type)) for each in relation.columns)
        columns = ", ".join(f"{name}: {{name: {name}, type: {kind}, default_value: null}}" for name, kind in typed)
        files = ", ".join(map(file_literal, relation.files))
        scan = f"read_parquet([{files}], schema = map {{{columns}}}, filename = '_file', hive_partitioning = false)"
        if relation.day and all(day and path.name.startswith(day) for path, day in relation.files.items()):
            day = f"parse_filename(_file)[:10]::date as {identifier(relation.day)}"
            return f"select * exclude (_file) replace ({day}) from {scan}"
        return f"select * exclude (_file) from {scan}"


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
            attach ':memory:' as {name} (read_write);
            use {name}
        """)
        for schema in SCHEMAS:
            db.execute(f"create schema {schema}")
        yield rows
