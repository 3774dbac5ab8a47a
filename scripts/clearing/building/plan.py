"""A compiled project, cut down to what dbt needs to run it again: plain SQL, the order, and a few macros.

Parsing and rendering cost more than a small night's SQL, and give the same result every night.
"""

import re
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from dbt.contracts.graph.manifest import Manifest

# dbt calls these itself. Every macro that is kept adds to the cost of every node.
ENTRY_MACROS = (
    *(f"macro.clearing.materialization_{kind}_duckdb" for kind in ("table", "view", "seed")),
    *(f"macro.dbt.{name}" for name in ("materialization_test_default", "create_schema", "list_schemas")),
)
JINJA_MARK = re.compile(r"\{[{%#]|[#}%]\}")


def plan_of(compiled: "Manifest") -> "Manifest":
    from dbt.artifacts.resources.types import NodeType
    from dbt.contracts.graph.manifest import Manifest

    nodes = {
        name: _as_plain_sql(node)
        for name, node in compiled.nodes.items()
        if node.config.enabled and node.resource_type != NodeType.Analysis
    }
    macros = {name: compiled.macros[name] for name in _needed_macros(compiled)}
    return Manifest(nodes=nodes, macros=macros, metadata=compiled.metadata)


def _as_plain_sql(node: Any) -> Any:
    node.description, node.unrendered_config, node.config_call_dict = "", {}, {}
    node.depends_on.macros = []
    for column in node.columns.values():
        column.description = ""
    if node.resource_type != "seed":
        sql = node.compiled_code
        node.raw_code = f"{{% raw %}}{sql}{{% endraw %}}" if JINJA_MARK.search(sql) else sql
        node.compiled_code, node.extra_ctes, node.refs, node.sources = None, [], [], []
        node.depends_on.nodes = [name for name in node.depends_on.nodes if not name.startswith("source.")]
    return node


def _needed_macros(manifest: "Manifest") -> set[str]:
    """Our materializations call dbt's own only outside a refresh."""
    found, waiting = set(), list(ENTRY_MACROS)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += [each for each in manifest.macros[name].depends_on.macros if ".materialization_" not in each]
    return found
