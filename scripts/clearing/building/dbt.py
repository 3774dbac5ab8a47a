"""Runs dbt in this process, through `dbtRunner`. It writes only into the run's work folder and the user's cache."""

import gc
import json
import os
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from clearing.base.cache import cached_file
from clearing.base.failures import FailedError

ARTIFACTS = ("manifest.json", "run_results.json")
# Without it, dbt 1.12 takes settings from any `.env` above the current folder.
NO_DOTENV = "PYTHON_DOTENV_DISABLED"
# A night makes over a million objects in dbt. A search for garbage among them would stop every thread for a while.
COLLECT_AFTER_OBJECTS = 2_000_000


@dataclass(frozen=True)
class Node:
    """How one model, seed or test ended."""

    name: str
    schema: str
    is_test: bool
    status: str
    message: str
    failures: int
    compiled: str
    package: str
    # Of a model, a seed or a snapshot: the name of what it builds, how it does, its text as written and its `meta`.
    relation: str = ""
    materialized: str = ""
    written: str = ""
    meta: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Project:
    folder: Path
    # Changes with the project's files.
    fingerprint: str
    # A changed var would discard dbt's parse, so whatever varies by night is in raw.run_settings.
    variables: Mapping[str, object]


@dataclass(frozen=True)
class Watch:
    """What dbt's threads call during a build. No call may raise."""

    # This model starts only once `until` has returned.
    held: str
    until: Callable[[], None]
    # Is told of each model that has been built.
    built: Callable[[str], None]

    def on_event(self, event: Any) -> None:
        if event.info.name == "NodeStart" and event.data.node_info.node_name == self.held:
            self.until()
        elif event.info.name == "NodeFinished":
            node = event.data.node_info
            if node.resource_type == "model" and node.node_status == "success":
                self.built(node.node_name)


@cache
def loading_dbt() -> Future[ModuleType]:
    """Imports dbt beside whatever the caller does next."""
    gc.set_threshold(COLLECT_AFTER_OBJECTS)
    beside = ThreadPoolExecutor(1)
    loading = beside.submit(_import_dbt)
    beside.shutdown(wait=False)
    return loading


def _import_dbt() -> ModuleType:
    with _without_users_settings():
        return import_module("dbt.cli.main")


class Dbt:
    def __init__(self, project: Project, profile: Mapping[str, object], work: Path, logs: Path) -> None:
        self._project = project
        self._work = work
        self._target = work / "target"
        self._logs = logs
        self._cache = cached_file("dbt", project, profile)
        self._target.mkdir(parents=True, exist_ok=True)
        profiles = {"clearing": {"target": "refresh", "outputs": {"refresh": profile}}}
        (work / "profiles.yml").write_text(json.dumps(profiles), encoding="utf-8")

    def build(self, *options: str, watch: Watch | None = None, with_artifacts: bool = False) -> list[Node]:
        """Returns the nodes in the order in which they ended. The artifacts are put beside the log."""
        command = ["build", "--use-fast-test-edges", "--write-json" if with_artifacts else "--no-write-json", *options]
        outcome = self._invoke(command, watch)
        for name in ARTIFACTS if with_artifacts else ():
            shutil.move(self._target / name, self._logs / name)
        return list(map(_node, outcome.results))

    def compile(self, *options: str) -> list[Node]:
        return list(map(_node, self._invoke(["compile", "--no-write-json", *options]).results))

    def _invoke(self, command: Sequence[str], watch: Watch | None = None) -> Any:
        parsed = self._target / "partial_parse.msgpack"
        is_cached = self._cache.restore(parsed)
        runner = loading_dbt().result().dbtRunner(callbacks=[watch.on_event] if watch else [])
        with _without_users_settings():
            outcome = runner.invoke([*command, *self._options()])
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        if outcome.result is None:
            raise FailedError(f"dbt could not run:\n{outcome.exception}")
        if not is_cached:
            self._cache.keep(parsed)
        return outcome.result

    def _options(self) -> list[str]:
        valued = {
            "--project-dir": self._project.folder,
            "--profiles-dir": self._work,
            "--profile": "clearing",
            "--target": "refresh",
            "--target-path": self._target,
            "--log-path": self._logs,
            "--log-level": "none",
            "--log-level-file": "info",
            "--vars": json.dumps(self._project.variables),
        }
        flags = ["--no-send-anonymous-usage-stats", "--no-use-colors", "--no-use-colors-file", "--no-fail-fast"]
        return [*(f"{option}={value}" for option, value in valued.items()), *flags]


def _node(result: Any) -> Node:
    node = result.node
    ended = Node(
        name=node.name,
        schema=node.schema,
        is_test=node.resource_type == "test",
        status=str(result.status),
        message=result.message or "",
        failures=result.failures or 0,
        compiled=getattr(node, "compiled_code", None) or "",
        package=node.package_name,
    )
    if node.resource_type not in ("model", "seed", "snapshot"):
        return ended
    config = node.config
    return replace(
        ended, relation=node.alias, materialized=config.materialized, written=node.raw_code, meta=config.meta
    )


@contextmanager
def _without_users_settings() -> Iterator[None]:
    """Variables meant for another dbt project, such as DBT_EMPTY, could leave out rows or invariants."""
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith(("DBT_", NO_DOTENV))}
    os.environ[NO_DOTENV] = "1"
    try:
        yield
    finally:
        del os.environ[NO_DOTENV]
        os.environ.update(hidden)
