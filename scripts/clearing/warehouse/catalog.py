"""clearing.duckdb: views of the store's Parquet files, and the state that lists them."""

import json
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path

import duckdb

from clearing.database.sql import escaped_path, identifier, literal, no_rows, typed_rows
from clearing.project.declaration import Input, inputs
from clearing.project.marts import SHARED, Mart, marts, own_marts, reports
from clearing.warehouse import CATALOG
from clearing.warehouse.folder import Folder
from clearing.warehouse.formats import STATE_JSON
from clearing.warehouse.integrity import record_hashes
from clearing.warehouse.runs import STAGES
from clearing.warehouse.state import FORMAT_VERSION, Partition, Segment, State

PROVENANCE = {"source_file": "The file that brought the row.", "source_line": "Its line in that file."}


def write_catalog(folder: Folder, state: State, selects: Mapping[str, str]) -> Path:
    """Writes a catalog in the work folder. `selects` holds that of each report, after those it reads."""
    path = folder.work / CATALOG
    with _editing(path) as db:
        for schema in ("state", "marts", "reports", "inputs"):
            db.execute(f"create schema {schema}")
        _locate(db, folder, state)
        files = state.mart_files()
        for name in state.marts.keys() & marts().keys():
            mart = marts()[name]
            is_mixed = bool(state.older_days) or name in state.logs
            _create_mart(
                db, mart, "view", _declared_columns(mart.types, files[name]) if is_mixed else _scan(files[name])
            )
        _record(db, folder, state)
        for name, segments in state.inputs.items():
            if segments and name in inputs():
                _create_input(db, inputs()[name], segments)
        for name, select in selects.items():
            db.execute(f"create view reports.{identifier(name)} as {select}")
            if report := reports().get(name):
                _describe(db, "view", f"reports.{identifier(name)}", report.description, report.column_descriptions)
    return path


def relinked_catalog(folder: Folder, state: State, original: Path | None = None) -> Path:
    """A copy of the published catalog, or of an earlier one, brought up to this state."""
    path = shutil.copyfile(original or folder.catalog, folder.work / CATALOG)
    update_catalog(path, folder, state)
    return path


def update_catalog(path: Path, folder: Folder, state: State) -> None:
    """Writes anew all but the views of dbt's marts, the reports and the inputs."""
    with _editing(path) as db:
        _locate(db, folder, state)
        for (name,) in db.execute("select view_name from duckdb_views() where schema_name = 'marts'").fetchall():
            if name not in state.marts:
                db.execute(f"drop view marts.{identifier(name)}")
        _record(db, folder, state)


@contextmanager
def _editing(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    with duckdb.connect() as db:
        # BI drivers still ship DuckDB 1.x, which cannot open a file in the current format.
        db.execute(f"attach {literal(path)} as clearing (storage_version 'v1.0.0'); use clearing; begin")
        yield db
        # Closing would hide a failed checkpoint, and leave the changes in a log that is not published.
        db.execute("commit; checkpoint clearing")


def _record(db: duckdb.DuckDBPyConnection, folder: Folder, state: State) -> None:
    """The state, and the marts that the command keeps itself."""
    record_hashes(folder.root, state)
    document = literal(STATE_JSON.dump_json(state).decode())
    db.execute(f"create or replace table state.saved as select {FORMAT_VERSION} format_version, {document} document")
    tables = {"runs": _runs(state), "landed_files": _landed_files(state)}
    for name, mart in own_marts().items():
        if name in tables:
            _create_mart(db, mart, "table", typed_rows(mart.types, tables[name]))
        else:
            _create_mart(db, mart, "view", _scan(state.logs.get(name, [])))
    for name, own in state.own_models.marts.items() if state.own_models else ():
        mart = Mart(name, SHARED, own.description, {}, own.column_descriptions, day=None, key=(), carry=None)
        _create_mart(db, mart, "view", _scan([own.file]))


def _locate(db: duckdb.DuckDBPyConnection, folder: Folder, state: State) -> None:
    state.home = str(folder.root)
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


def _declared_columns(types: Mapping[str, str], files: Sequence[Partition | Segment]) -> str | None:
    """Files keep the columns of the release that wrote them."""
    columns = ", ".join(f"{identifier(name)}::{kind} as {identifier(name)}" for name, kind in types.items())
    rows = _scan(files, may_differ=True)
    return rows and f"select {columns} from (({no_rows(types)}) union all by name {rows})"


def _create_mart(db: duckdb.DuckDBPyConnection, mart: Mart, kind: str, select: str | None) -> None:
    name = f"marts.{identifier(mart.name)}"
    db.execute(f"create or replace {kind} {name} as {select or no_rows(mart.types)}")
    _describe(db, kind, name, mart.description, mart.column_descriptions)


def _describe(db: duckdb.DuckDBPyConnection, kind: str, name: str, text: str, columns: Mapping[str, str]) -> None:
    statements = [
        f"comment on column {name}.{identifier(column)} is {literal(each)}" for column, each in columns.items()
    ]
    db.execute(";".join([f"comment on {kind} {name} is {literal(text)}", *statements]))


def _create_input(db: duckdb.DuckDBPyConnection, table: Input, segments: list[Segment]) -> None:
    name = f"inputs.{identifier(table.name)}"
    db.execute(f"create view {name} as {_declared_columns(table.stored_types, segments)}")
    columns = {column.name: column.description for column in table.columns} | PROVENANCE
    _describe(db, "view", name, f"{table.description} As it stands after all corrections.", columns)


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
