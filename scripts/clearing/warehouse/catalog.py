"""clearing.duckdb: views of the store's Parquet files, and the state that lists them."""

import json
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path

import duckdb

from clearing.base.cache import cached_file
from clearing.base.database.sql import escaped_path, identifier, literal, typed_rows
from clearing.base.project.marts import SHARED, Mart, own_marts
from clearing.warehouse.folder import Folder
from clearing.warehouse.formats import STATE_JSON
from clearing.warehouse.integrity import record_hashes
from clearing.warehouse.opening import CATALOG
from clearing.warehouse.runs import STAGES
from clearing.warehouse.state import FORMAT_VERSION, State
from clearing.warehouse.views import file_lists, mart_definition, rows_of, standing_views


def write_catalog(folder: Folder, state: State, selects: Mapping[str, str]) -> Path:
    """Writes a catalog in the work folder. `selects` holds that of each report, after those it reads.

    Creating the views and their comments takes longer than a small night's SQL, so they are kept in the cache.
    """
    path, views = folder.work / CATALOG, list(standing_views(state, selects))
    # The reports come in the order in which dbt's threads ended them.
    cached = cached_file("views", state.fingerprint, sorted(views))
    # It is the creation of its view that reports a missing file.
    if state.own_files() <= folder.stored_files() and cached.restore(path):
        with suppress(OSError, duckdb.Error):
            return _filled(path, folder, state)
    for leftover in (path, path.with_name(f"{CATALOG}.wal")):
        leftover.unlink(missing_ok=True)
    with _editing(path) as db:
        for schema in ("state", "marts", "reports", "inputs"):
            db.execute(f"create schema {schema}")
        _locate(db, folder, state)
        for statement in (*file_lists(state), *views):
            db.execute(statement)
    cached.keep(path)
    return _filled(path, folder, state)


def _filled(path: Path, folder: Folder, state: State) -> Path:
    with _editing(path) as db:
        _locate(db, folder, state)
        db.execute(";".join(file_lists(state)))
        _record(db, folder, state)
    return path


def relinked_catalog(folder: Folder, state: State, original: Path | None = None) -> Path:
    """A copy of the published catalog, or of an earlier one, brought up to this state."""
    path = shutil.copyfile(original or folder.basis, folder.work / CATALOG)
    update_catalog(path, folder, state)
    return path


def update_catalog(path: Path, folder: Folder, state: State, statements: Iterable[str] = ()) -> None:
    """Writes anew all but the views of dbt's marts, the reports and the inputs."""
    with _editing(path) as db:
        _locate(db, folder, state)
        for statement in statements:
            db.execute(statement)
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
            db.execute(mart_definition(mart, "table", typed_rows(mart.types, tables[name])))
        else:
            db.execute(mart_definition(mart, "view", rows_of(state.logs.get(name, []))))
    for name, own in state.own_models.marts.items() if state.own_models else ():
        mart = Mart(name, SHARED, own.description, {}, own.column_descriptions, day=None, key=(), carry=None)
        db.execute(mart_definition(mart, "view", rows_of([own.file])))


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
