"""clearing.duckdb: views of the store's Parquet files, and the state that lists them."""

import json
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path

import duckdb

from clearing.declaration import inputs
from clearing.marts import Mart, marts, own_marts
from clearing.sql import escaped_path, identifier, literal, typed_rows
from clearing.warehouse import CATALOG
from clearing.warehouse.folder import Folder
from clearing.warehouse.formats import STATE_JSON
from clearing.warehouse.runs import STAGES
from clearing.warehouse.state import FORMAT_VERSION, Partition, Segment, State


def write_catalog(folder: Folder, state: State, reports: Mapping[str, str]) -> Path:
    """Writes a catalog in the work folder. `reports` holds each view's select, after those it reads."""
    path = folder.work / CATALOG
    with _editing(path) as db:
        for schema in ("state", "marts", "reports", "inputs"):
            db.execute(f"create schema {schema}")
        _save(db, folder, state)
        for name, partitions in state.marts.items():
            _create_mart(db, marts()[name], "view", _scan(partitions + state.logs.get(name, [])))
        _create_logs(db, state)
        for name, rows in (("runs", _runs(state)), ("landed_files", _landed_files(state))):
            _create_mart(db, own_marts()[name], "table", typed_rows(own_marts()[name].types, rows))
        for name, segments in state.inputs.items():
            if segments and name in inputs():
                db.execute(f"create view inputs.{identifier(name)} as {_scan(segments, may_differ=True)}")
        for name, select in reports.items():
            db.execute(f"create view reports.{identifier(name)} as {select}")
    return path


def relinked_catalog(folder: Folder, state: State) -> Path:
    """A copy of the published catalog that knows the folder's place and the logs as they are now."""
    path = shutil.copyfile(folder.catalog, folder.work / CATALOG)
    with _editing(path) as db:
        _save(db, folder, state)
        _create_logs(db, state)
    return path


@contextmanager
def _editing(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    with duckdb.connect() as db:
        # BI drivers still ship DuckDB 1.x, which cannot open a file in the current format.
        db.execute(f"attach {literal(path)} as clearing (storage_version 'v1.0.0'); use clearing; begin")
        yield db
        # Closing would hide a failed checkpoint, and leave the changes in a log that is not published.
        db.execute("commit; checkpoint clearing")


def _save(db: duckdb.DuckDBPyConnection, folder: Folder, state: State) -> None:
    state.home = str(folder.root)
    document = literal(STATE_JSON.dump_json(state).decode())
    db.execute(f"create or replace table state.saved as select {FORMAT_VERSION} format_version, {document} document")
    # A view cannot ask where its database is, but DuckDB's default spill folder lies beside the file that it
    # opened. A client that attaches the catalog, or sets its own spill folder, gets the path of the last refresh.
    spill, default_name = "current_setting('temp_directory')", f"{CATALOG}.tmp"
    place = f"""
        case
            when ends_with('/' || replace({spill}, '\\', '/'), '/{default_name}')
                then left({spill}, -{len(default_name)})
            else {literal(state.home + "/")}
        end
    """
    db.execute(f"create or replace macro state.folder() as {escaped_path(place)}")


def _scan(files: Sequence[Partition | Segment], may_differ: bool = False) -> str | None:
    if not files:
        return None
    paths = ", ".join(literal(file.path) for file in files)
    return (
        f"select * from read_parquet([state.folder() || path for path in [{paths}]], "
        f"hive_partitioning = false, union_by_name = {may_differ})"
    )


def _create_logs(db: duckdb.DuckDBPyConnection, state: State) -> None:
    for name in ("restatements", "dropped_rows", "quality_results", "reconciliations", "reconciliation_breaks"):
        _create_mart(db, own_marts()[name], "view", _scan(state.logs.get(name, [])))


def _create_mart(db: duckdb.DuckDBPyConnection, mart: Mart, kind: str, select: str | None) -> None:
    name = f"marts.{identifier(mart.name)}"
    nulls = ", ".join(f"cast(null as {sql_type}) as {identifier(column)}" for column, sql_type in mart.types.items())
    statements = [
        f"create or replace {kind} {name} as {select or f'select {nulls} limit 0'}",
        f"comment on {kind} {name} is {literal(mart.description)}",
        *(
            f"comment on column {name}.{identifier(column)} is {literal(description)}"
            for column, description in mart.column_descriptions.items()
        ),
    ]
    db.execute(";".join(statements))


def _runs(state: State) -> list[dict[str, object]]:
    return [
        asdict(run)
        | {f"{stage}_seconds": run.seconds.get(stage) for stage in STAGES}
        | {"files": json.dumps(run.files, ensure_ascii=False)}
        for run in state.runs
    ]


def _landed_files(state: State) -> list[dict[str, object]]:
    return [
        {
            "run_id": landed.run_id,
            "file": landed.file,
            "sha256": landed.sha256,
            "input_name": landed.table,
            "row_count": landed.content.rows,
            "replaced_in_run": landed.replaced_in_run,
            "taken_as": landed.taken_as,
            "undone_in_run": landed.undone_in_run,
            "landed_as": landed.content.path,
        }
        for landed in state.landed
    ]
