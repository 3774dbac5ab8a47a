"""Has dbt compile the project once, and run the resulting plan on every later night."""

import json
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace

import duckdb

from clearing.building.dbt import BUILD_ALL, Dbt, Node, Watch, nodes_of
from clearing.building.dbt_start import loading_dbt, without_ceremony
from clearing.building.duckdb_engine import DATABASE
from clearing.building.folding import fold
from clearing.building.freeing import Freeing
from clearing.building.plan import PROJECT, Plan, plan_of
from clearing.cache import remembered
from clearing.failures import FailedError


class PlannedDbt(Dbt):
    def build_all(self, watch: Watch) -> list[Node]:
        plan = self._plan()
        freeing = Freeing(duckdb.connect(DATABASE), plan.manifest.nodes, watch.kept)
        folded_in = fold(plan.manifest, watch.held)

        def model_built(name: str) -> None:
            if writing := watch.built(name):
                writing.add_done_callback(lambda _: freeing.ended(name))
            else:
                freeing.ended(name)

        def node_built(node: str) -> None:
            for name in (*(model.name for model in folded_in.get(node, ())), node):
                model_built(name)

        with closing(freeing):
            ended = self._run_plan(plan, BUILD_ALL, replace(watch, built=node_built, passed=freeing.ended))
        if any(node.status == "error" and folded_in.get(node.name) for node in ended):
            # Only a node of its own tells which model failed.
            return self.invoke(*BUILD_ALL, watch=watch)
        nodes = []
        for node in ended:
            nodes += [
                replace(node, name=model.name, schema=model.schema, compiled=model.compiled_code)
                for model in folded_in.get(node.name, ())
            ]
            nodes.append(node)
        return nodes

    def invoke(self, *command: str, watch: Watch | None = None) -> list[Node]:
        return self._run_plan(self._plan(), command, watch)

    def _run_plan(self, plan: Plan, command: Sequence[str], watch: Watch | None) -> list[Node]:
        (self._work / "dbt_project.yml").write_text(json.dumps(PROJECT), encoding="utf-8")
        with without_ceremony():
            nodes = nodes_of(self._run([*command, "--no-populate-cache"], plan.manifest, watch, project_dir=self._work))
        return nodes + [Node(name, "reports", False, "success", "", 0, sql) for name, sql in plan.reports.items()]

    def _plan(self) -> Plan:
        """A new copy each time."""
        # Its classes must be imported in dbt's own order.
        loading_dbt().result()
        return remembered(self._cache, self._new_plan)

    def _new_plan(self) -> Plan:
        """The database must hold every input and carried mart, since compiling looks at their columns."""
        manifest = self._run(["parse"])
        # Compiling looks at the seeds' columns too.
        loaded = nodes_of(self._run(["seed"], manifest))
        if errors := [node.message for node in loaded if node.status == "error"]:
            raise FailedError("\n".join(["dbt could not load the reference data:", *errors]))
        self._run(
            ["compile", "--no-populate-cache", "--exclude=resource_type:analysis resource_type:unit_test"], manifest
        )
        return plan_of(manifest, [node.message for node in loaded if node.schema == "seeds"])
