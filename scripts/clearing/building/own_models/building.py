"""Builds and tests the user's models on top of a catalog that is not yet published, and stores their rows."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from clearing.base.database.scratch import PARQUET_OPTIONS
from clearing.base.database.sql import identifier, literal, parquet
from clearing.base.failures import FailedError
from clearing.base.messages.terminal import counted
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.marts import marts, own_marts, reports
from clearing.building.build import failing_rows
from clearing.building.builder import Builder
from clearing.building.dbt import Dbt, Node, Project
from clearing.building.duckdb_engine import DuckDBEngine
from clearing.building.own_models.files import texts_of
from clearing.building.own_models.project import OUR_PACKAGE, PUBLISHED, SCHEMA, code_of, write_project
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import OwnMart, OwnModels, Partition, State

RELATIONS = """
    select database_name, schema_name, table_name as name, comment from duckdb_tables()
    union all
    select database_name, schema_name, view_name, comment from duckdb_views() where not internal
"""


def build_own_models(
    builder: Builder,
    catalog: Path,
    state: State,
    models: OwnModels,
    continued: OwnModels | None = None,
    revised: Collection[str] = (),
) -> list[str]:
    """Puts them in the state with their rows, and returns their tests' warnings.

    Incremental models start from the rows of `continued`, unless the files name an input that is among the `revised`.
    """
    folder, work, texts = builder.folder, builder.folder.work / "own_models", texts_of(models)
    _refuse_taken_names({name.stem: f"{models.folder}/{name}" for name in texts if _is_model(name)})
    if any(re.search(rf"""['"]{name}['"]""", code_of(texts)) for name in revised):
        continued = None
    increments = {name: mart for name, mart in continued.marts.items() if mart.is_incremental} if continued else {}
    with closing(DuckDBEngine(work / "spill", builder.memory_limit, with_inputs=False)) as engine:
        engine.rows(f"attach {literal(catalog)} as {PUBLISHED} (read_only)")
        try:
            published: dict[str, list[str]] = {}
            for row in engine.rows(f"from ({RELATIONS}) where database_name = '{PUBLISHED}'"):
                published.setdefault(row["schema_name"], []).append(row["name"])
            write_project(work / "project", Path(models.folder), texts, published)
            engine.rows(f"create schema {SCHEMA}")
            for name, mart in (state.snapshots | increments).items():
                schema, rows = identifier(mart.schema), parquet([folder.root / mart.file.path])
                engine.rows(f"create schema if not exists {schema}")
                engine.rows(f"create table {schema}.{identifier(name)} as from {rows}")
            nodes = _run_dbt(work, engine, models, folder.new_artifacts / "own_models", state)
            _raise_failures(engine, nodes, models)
            built = [node for node in nodes if node.relation and node.package != OUR_PACKAGE]
            _refuse_shared_names(built)
            stored = {node.relation: _stored(engine, folder, state.runs[-1].run_id, node) for node in built}
        finally:
            engine.rows(f"detach {PUBLISHED}")
    state.own_models = replace(models, marts=stored)
    state.snapshots = {name: mart for name, mart in state.snapshots.items() if name not in stored}
    state.snapshots |= {node.relation: stored[node.relation] for node in built if node.materialized == "snapshot"}
    return [
        f"Your test {node.name} warns of {counted(node.failures, 'row')}." for node in nodes if node.status == "warn"
    ]


def _is_model(name: Path) -> bool:
    return name.suffix in (".sql", ".py", ".csv") and not {"macros", "tests"} & set(name.parts)


def _refuse_taken_names(files: Mapping[str, str]) -> None:
    taken = {*marts(), *own_marts(), *reports()}
    cause, remedy = "your model has the name of a mart or a report of clearing", "Rename it."
    if clashes := [(name, file) for name, file in files.items() if name.lower() in taken]:
        raise RefusedError(Problem(cause, remedy, file=file, value=name) for name, file in clashes)


def _refuse_shared_names(built: list[Node]) -> None:
    """All are published in one schema, under their aliases."""
    _refuse_taken_names({node.relation: node.name for node in built})
    uses = Counter(node.relation.lower() for node in built)
    if clashes := [node for node in built if uses[node.relation.lower()] > 1]:
        cause, remedy = "two of your models have one alias", "Change one: all are published in the schema `marts`."
        raise RefusedError(Problem(cause, remedy, key=node.name, value=node.relation) for node in clashes)


def _run_dbt(work: Path, engine: DuckDBEngine, models: OwnModels, artifacts: Path, state: State) -> list[Node]:
    profile = {**engine.profile, "schema": SCHEMA}
    project = Project(work / "project", f"{state.fingerprint} {models.digest}", {"clearing_resumes": True})
    try:
        return Dbt(project, profile, work, artifacts).build(with_artifacts=True)
    except FailedError as error:
        raise FailedError(f"Your models in {models.folder} cannot be read; nothing was published.\n{error}") from error


def _raise_failures(engine: DuckDBEngine, nodes: list[Node], models: OwnModels) -> None:
    lines = []
    for node in nodes:
        if node.status == "fail" and node.is_test:
            lines += failing_rows(engine, node, "Your test")
        elif node.status in ("error", "fail"):
            lines += ["", f"{node.name}: {node.message}"]
    if lines:
        remedy = "Mend them, or clear without them by --no-models."
        raise FailedError(
            "\n".join([f"Your models in {models.folder} failed; nothing was published. {remedy}", *lines])
        )


def _stored(engine: DuckDBEngine, folder: Folder, run_id: int, node: Node) -> OwnMart:
    here = f"database_name = current_database() and schema_name = {literal(node.schema)}"
    columns = engine.rows(f"""
        select column_name as name, data_type, comment from duckdb_columns()
        where {here} and table_name = {literal(node.relation)} order by column_index
    """)
    if not columns:
        raise FailedError(f"Your model {node.name} left no table or view; nothing was published.")
    if (day := node.meta.get("day")) and not any(
        (each["name"], each["data_type"]) == (day, "DATE") for each in columns
    ):
        raise FailedError(f"Your model {node.name} has no date column {day} for its `day`; nothing was published.")
    # A sum of integers is a HUGEINT, which Parquet would keep as a float.
    values = ", ".join(
        f"{identifier(each['name'])}{'::bigint' * (each['data_type'] == 'HUGEINT')} as {identifier(each['name'])}"
        for each in columns
    )
    path = folder.new_file("marts", "own_models", run_id)
    select = f"select {values} from {identifier(node.schema)}.{identifier(node.relation)}"
    (written,) = engine.rows(f"copy ({select}) to {literal(folder.root / path)} ({PARQUET_OPTIONS})")
    (described,) = engine.rows(f"from ({RELATIONS}) where {here} and name = {literal(node.relation)}")
    return OwnMart(
        file=Partition(path, written["Count"]),
        description=(described["comment"] or "").strip(),
        column_descriptions={each["name"]: each["comment"].strip() for each in columns if each["comment"]},
        # A model that never asks whether it is incremental gives all its rows each time, and would repeat them.
        is_incremental=node.materialized == "incremental" and "is_incremental" in node.written,
        schema=node.schema,
        has_figures=node.materialized not in ("seed", "snapshot"),
        day=day,
    )
