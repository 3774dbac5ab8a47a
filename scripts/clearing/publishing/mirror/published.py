"""The published warehouse as the mirror sees it: relations, and the files from which each day's rows come."""

import hashlib
import json
import re
from dataclasses import dataclass, field

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import identifier
from clearing.base.project.marts import marts
from clearing.publishing.mirror.column_types import Column
from clearing.warehouse.formats import state_of
from clearing.warehouse.state import Partition, run_of

SCHEMAS = ("marts", "reports")
# Where a relation declares no day, the first of these that it has, or else its first date.
DAY_COLUMNS = ("trading_day", "date_clr", "date", "settle_day")
# Stands for the day of rows and files that have none.
NO_DAY = ""
# Sorts before every day.
EVERY_DAY = ""
# The records that each run adds to. A run's number stands for their day, padded so that it sorts as text.
KEPT_BY_RUN = ("runs", "landed_files", "quality_results", "restatements", "dropped_rows")
RUN_DIGITS = 10
MENTION = re.compile(rf'\b({"|".join(SCHEMAS)})"?\."?(\w+)')


@dataclass
class Relation:
    schema: str
    name: str
    comment: str | None
    # The statement that creates the view of a report, or of a mart that is not stored.
    query: str = ""
    columns: list[Column] = field(default_factory=list)
    key: tuple[str, ...] = ()
    day: str | None = None
    is_kept_by_run: bool = False
    is_stored_by_day: bool = False
    # A mart that declares no day. If it is a view, any of its rows may come of any day's files.
    is_of_all_days: bool = False
    # The files of each day, relative to the warehouse. None if its rows are not in files.
    files: dict[str, list[str]] | None = None
    # All that a report reads, however indirectly, each after what it reads itself.
    reads: list["Relation"] = field(default_factory=list)

    @property
    def label(self) -> str:
        return f"{self.schema}.{self.name}"

    @property
    def sql_name(self) -> str:
        return f"{identifier(self.schema)}.{identifier(self.name)}"

    @property
    def split_by(self) -> str | None:
        """The column by whose values rows are compared and sent."""
        return "run_id" if self.is_kept_by_run else self.day

    @property
    def column_names(self) -> list[str]:
        return [column.name for column in self.columns]


def mark(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()[:16]


def run_marks(db: DuckDBPyConnection) -> dict[int, str]:
    """What tells each run of this warehouse from the run of the same number in any other."""
    runs = db.execute("select run_id, started_at, files from marts.runs").fetchall()
    return {run_id: mark(started_at, json.loads(files or "{}")) for run_id, started_at, files in runs}


def relations(db: DuckDBPyConnection) -> dict[str, Relation]:
    """Everything in the schemas that are mirrored, by label."""
    ours = f"database_name = current_database() and schema_name in {SCHEMAS}"
    restating = [name for name, mart in marts().items() if not mart.is_stored]
    listed = db.execute(f"""
        select schema_name, view_name, comment, if(schema_name = 'reports' or view_name in {restating}, sql, '')
        from duckdb_views() where {ours}
        union all
        select schema_name, table_name, comment, '' from duckdb_tables() where {ours}
        order by all
    """).fetchall()
    found = {relation.label: relation for relation in (Relation(*row) for row in listed)}
    for schema, table, *column in db.execute(f"""
        select schema_name, table_name, column_name, data_type, comment from duckdb_columns()
        where {ours} order by column_index
    """).fetchall():
        found[f"{schema}.{table}"].columns.append(Column(*column))

    stored = state_of(db).mart_files()
    for relation in found.values():
        declared = marts().get(relation.name) if relation.schema == "marts" else None
        is_dated = declared is not None and declared.day in relation.column_names
        relation.is_of_all_days = declared is not None and not is_dated
        relation.day = declared.day if declared and is_dated else _likely_day(relation)
        if declared and set(declared.key) <= set(relation.column_names):
            relation.key = declared.key
        relation.is_kept_by_run = relation.schema == "marts" and relation.name in KEPT_BY_RUN
        if relation.schema == "marts" and relation.name in stored and not relation.query:
            relation.is_stored_by_day, relation.files = is_dated, {}
            for file in stored[relation.name]:
                relation.files.setdefault(_day_of(file, relation), []).append(file.path)
        relation.reads = [found[label] for label in _reads(relation, found)]
    return found


def _day_of(file: Partition, relation: Relation) -> str:
    if relation.is_kept_by_run:
        return str(run_of(file.path)).zfill(RUN_DIGITS)
    return file.day.isoformat() if file.day and relation.is_stored_by_day else NO_DAY


def _reads(relation: Relation, everything: dict[str, Relation]) -> list[str]:
    labels = []
    for label in dict.fromkeys(map(".".join, MENTION.findall(relation.query))):
        if label in everything and label != relation.label:
            labels += [*_reads(everything[label], everything), label]
    return list(dict.fromkeys(labels))


def _likely_day(relation: Relation) -> str | None:
    dates = [column.name for column in relation.columns if column.duckdb_type == "DATE"]
    return next((name for name in (*DAY_COLUMNS, *dates) if name in dates), None)
