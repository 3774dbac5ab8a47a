"""A compiled project, cut down to what dbt needs to run it again: plain SQL, the order, and a few macros.

Parsing and rendering cost more than a small night's SQL, and give the same result every night.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from graphlib import TopologicalSorter
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from dbt.contracts.graph.manifest import Manifest

# dbt calls these itself. Every macro that is kept adds to the cost of every node.
ENTRY_MACROS = (
    *(f"macro.clearing.materialization_{kind}_duckdb" for kind in ("table", "view")),
    *(f"macro.dbt.{name}" for name in ("materialization_test_default", "create_schema", "list_schemas")),
)
JINJA_MARK = re.compile(r"\{[{%#]|[#}%]\}")
# The nodes hold their own configuration, so the project's file would only be read and checked in vain.
PROJECT = {"name": "clearing", "query-comment": None}
# Seeds, and views that only type an input or lay out a report. They cost less to create than a node costs to run.
OPENING_SCHEMAS = ("seeds", "staging", "reports")


@dataclass(frozen=True)
class Plan:
    manifest: "Manifest"
    # The select of each report, after those that it reads.
    reports: dict[str, str]


def plan_of(compiled: "Manifest", seed_statements: Iterable[str]) -> Plan:
    """One opening hook creates the functions and OPENING_SCHEMAS. Every other model and test stays a node."""
    from dbt.contracts.graph.manifest import Manifest

    enabled: dict[str, Any] = {name: node for name, node in compiled.nodes.items() if node.config.enabled}
    order = TopologicalSorter({name: node.depends_on_nodes for name, node in enabled.items()}).static_order()
    nodes = [enabled[name] for name in order if name in enabled]
    models = _of_kind(nodes, "model")
    views = [node for node in models if node.schema in OPENING_SCHEMAS]
    hooks = [node for node in _of_kind(nodes, "operation") if "on-run-start" in node.tags]
    opening = [
        *(hook.compiled_code for hook in hooks),
        *(f"create schema if not exists {schema}" for schema in OPENING_SCHEMAS),
        *seed_statements,
        *map(_unbound_view, views),
    ]
    hooks[0].compiled_code = "\n;".join(opening)

    steps = [node for node in models if node.schema not in OPENING_SCHEMAS and not node.is_ephemeral]
    kept = {node.unique_id: node for node in (hooks[0], *steps, *_of_kind(nodes, "test"))}
    for node in nodes:
        if node.resource_type != "seed":
            node.depends_on.nodes = _nearest_kept(node.depends_on.nodes, kept, enabled)
    manifest = Manifest(
        nodes={name: _as_plain_sql(node) for name, node in kept.items()},
        macros={name: compiled.macros[name] for name in _needed_macros(compiled)},
        metadata=compiled.metadata,
    )
    return Plan(manifest, {view.name: view.compiled_code for view in views if view.schema == "reports"})


def _unbound_view(node: Any) -> str:
    """The marts that a report reads are not there yet."""
    return f"create or replace view {node.relation_name} with (defer_binding) as {node.compiled_code}"


def _of_kind(nodes: Iterable[Any], kind: str) -> list[Any]:
    return [node for node in nodes if node.resource_type == kind]


def _nearest_kept(parents: list[str], kept: Mapping[str, Any], nodes: Mapping[str, Any]) -> list[str]:
    """A parent that is no longer a node gives way to its own parents, which must have been through this already."""
    inherited = (name for parent in parents if parent in nodes.keys() - kept for name in nodes[parent].depends_on_nodes)
    return sorted(kept.keys() & {*parents, *inherited})


def _as_plain_sql(node: Any) -> Any:
    node.description, node.unrendered_config, node.config_call_dict = "", {}, {}
    node.depends_on.macros = []
    for column in node.columns.values():
        column.description = ""
    sql = node.compiled_code
    node.raw_code = f"{{% raw %}}{sql}{{% endraw %}}" if JINJA_MARK.search(sql) else sql
    node.extra_ctes, node.refs, node.sources = [], [], []
    # dbt writes each node's SQL to this path, and would make a folder for each of the project's.
    node.path = node.original_file_path = f"{node.name}.sql"
    return node


def _needed_macros(manifest: "Manifest") -> set[str]:
    """Our materializations call dbt's own only outside a refresh."""
    found, waiting = set(), list(ENTRY_MACROS)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += [each for each in manifest.macros[name].depends_on.macros if ".materialization_" not in each]
    return found
