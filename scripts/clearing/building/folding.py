"""Folds a plan's models into fewer nodes. On a small night a node costs dbt more than its SQL costs DuckDB."""

from collections.abc import MutableMapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from clearing.database.sql import identifier

if TYPE_CHECKING:
    from dbt.contracts.graph.manifest import Manifest

# A node's invariants and marts wait for all of its models, so more would leave the second core idle.
MODELS_PER_STEP = 12


@dataclass
class _Step:
    models: list[Any]
    # The ids of the models that are sure to be built by the time it ends.
    built: set[str]


def fold(manifest: "Manifest", alone: str) -> dict[str, list[Any]]:
    """Moves models into the SQL header of a later one, and returns them by its name.

    The model named `alone` shares its node with none. The manifest's nodes must stand after their parents.
    """
    nodes: MutableMapping[str, Any] = manifest.nodes
    steps = _steps([node for node in nodes.values() if node.resource_type == "model"], alone)
    node_of = {model.unique_id: models[-1].unique_id for models in steps for model in models}
    for *earlier, last in steps:
        last.config["sql_header"] = "".join(map(_statement, earlier))
        for model in earlier:
            last.depends_on.nodes += nodes.pop(model.unique_id).depends_on.nodes
    for name, node in nodes.items():
        node.depends_on.nodes = sorted({node_of[parent] for parent in node.depends_on.nodes} - {name})
    return {last.name: earlier for *earlier, last in steps}


def _steps(models: list[Any], alone: str) -> list[list[Any]]:
    """A model joins a step only if that gives the step nothing more to wait for, so steps never wait in a circle."""
    steps: list[_Step] = []
    for model in models:
        parents = set(model.depends_on.nodes)
        with_room = (step for step in steps if len(step.models) < MODELS_PER_STEP and step.models[0].name != alone)
        step = next((step for step in with_room if parents <= step.built and model.name != alone), None)
        if step is None:
            awaited = (step.built for step in steps if any(each.unique_id in parents for each in step.models))
            steps.append(step := _Step([], set().union(*awaited)))
        step.models.append(model)
        step.built.add(model.unique_id)
    return [step.models for step in steps]


def _statement(model: Any) -> str:
    """What the macro `create_fresh` would run."""
    select = model.compiled_code
    if model.config.contract.enforced:
        columns = ((identifier(column.name), column.data_type) for column in model.columns.values())
        select = f"select {', '.join(f'cast({name} as {kind}) as {name}' for name, kind in columns)} from ({select}\n)"
    return f"create or replace {model.config.materialized} {model.relation_name} as {select}\n;"
