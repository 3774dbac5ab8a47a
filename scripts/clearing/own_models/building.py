"""Builds and tests the user's models on top of a catalog that is not yet published, and stores their rows."""

from contextlib import closing
from dataclasses import replace
from pathlib import Path

from clearing.building.builder import Builder
from clearing.building.dbt import Dbt, Node, Project
from clearing.building.duckdb_engine import DuckDBEngine
from clearing.database.scratch import PARQUET_OPTIONS
from clearing.database.sql import identifier, literal, parquet
from clearing.failures import FailedError
from clearing.messages.terminal import counted, table_lines
from clearing.own_models.project import PUBLISHED, SCHEMA, attaching, model_files, refuse_taken_names, write_project
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import OwnMart, OwnModels, Partition, State

FAILING_ROWS_SHOWN = 5
RELATIONS = """
    select database_name, schema_name, table_name as name, comment from duckdb_tables()
    union all
    select database_name, schema_name, view_name, comment from duckdb_views() where not internal
"""


def build_own_models(
    builder: Builder, catalog: Path, state: State, models: OwnModels, continued: OwnModels | None
) -> tuple[OwnModels, list[str]]:
    """Returns them with their rows, and their tests' warnings. Incremental models start from those of `continued`."""
    folder, work = builder.folder, builder.folder.work / "own_models"
    refuse_taken_names(model_files(models))
    with closing(DuckDBEngine(work / "spill", builder.memory_limit, with_inputs=False)) as engine:
        engine.rows(attaching(catalog))
        try:
            published: dict[str, list[str]] = {}
            for row in engine.rows(f"from ({RELATIONS}) where database_name = '{PUBLISHED}'"):
                published.setdefault(row["schema_name"], []).append(row["name"])
            write_project(work / "project", models, published)
            engine.rows(f"create schema {SCHEMA}")
            for name, mart in continued.marts.items() if continued else ():
                if mart.is_incremental:
                    rows = parquet([folder.root / mart.file.path])
                    engine.rows(f"create table {SCHEMA}.{identifier(name)} as from {rows}")
            nodes = _run_dbt(work, engine, models, folder.new_artifacts / "own_models", state)
            _raise_failures(engine, nodes, models)
            marts = _store(engine, folder, state.runs[-1].run_id, model_files(models))
        finally:
            engine.rows(f"detach {PUBLISHED}")
    warnings = [
        f"Your test {node.name} warns of {counted(node.failures, 'row')}." for node in nodes if node.status == "warn"
    ]
    return replace(models, marts=marts), warnings


def _run_dbt(work: Path, engine: DuckDBEngine, models: OwnModels, artifacts: Path, state: State) -> list[Node]:
    profile = {**engine.profile, "schema": SCHEMA}
    project = Project(work / "project", f"{state.fingerprint} {models.digest}", {})
    try:
        return Dbt(project, profile, work, artifacts).build(with_artifacts=True)
    except FailedError as error:
        raise FailedError(f"Your models in {models.folder} cannot be read; nothing was published.\n{error}") from error


def _raise_failures(engine: DuckDBEngine, nodes: list[Node], models: OwnModels) -> None:
    lines = []
    for node in nodes:
        if node.status == "fail" and node.is_test:
            rows = engine.rows(f"select * from (\n{node.compiled}\n) as failing limit {FAILING_ROWS_SHOWN}")
            lines += ["", f"Your test {node.name} fails on {counted(node.failures, 'row')}:"]
            lines += (
                [f"  {line}" for line in table_lines(list(rows[0]), [list(row.values()) for row in rows])]
                if rows
                else []
            )
        elif node.status in ("error", "fail"):
            lines += ["", f"{node.name}: {node.message}"]
    if lines:
        remedy = "Mend them, or clear without them by --no-models."
        raise FailedError(
            "\n".join([f"Your models in {models.folder} failed; nothing was published. {remedy}", *lines])
        )


def _store(engine: DuckDBEngine, folder: Folder, run_id: int, files: dict[str, str]) -> dict[str, OwnMart]:
    """Whatever dbt left as a table or a view, in any schema but that of stored test failures."""
    relations = engine.rows(f"""
        from ({RELATIONS}) where database_name = current_database() and not ends_with(schema_name, 'dbt_test__audit')
    """)
    refuse_taken_names({row["name"]: files.get(row["name"], "an alias") for row in relations})
    marts = {}
    for row in relations:
        schema, name = row["schema_name"], row["name"]
        columns = engine.rows(f"""
            select column_name as name, data_type, comment from duckdb_columns()
            where database_name = current_database()
                and schema_name = {literal(schema)} and table_name = {literal(name)}
            order by column_index
        """)
        # A sum of integers is a HUGEINT, which Parquet would keep as a float.
        values = ", ".join(
            f"{identifier(each['name'])}{'::bigint' * (each['data_type'] == 'HUGEINT')} as {identifier(each['name'])}"
            for each in columns
        )
        path = folder.new_file("marts", "own_models", run_id)
        select = f"select {values} from {identifier(schema)}.{identifier(name)}"
        (written,) = engine.rows(f"copy ({select}) to {literal(folder.root / path)} ({PARQUET_OPTIONS})")
        marts[name] = OwnMart(
            file=Partition(path, written["Count"]),
            description=(row["comment"] or "").strip(),
            column_descriptions={each["name"]: each["comment"].strip() for each in columns if each["comment"]},
            is_incremental=schema == SCHEMA and name in files and _mentions_increments(Path(files[name])),
        )
    return marts


def _mentions_increments(model: Path) -> bool:
    """A model that never asks whether it is incremental gives all its rows each time, and would repeat them."""
    return "is_incremental" in model.read_text(encoding="utf-8")
