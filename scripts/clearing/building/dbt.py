"""Runs dbt in this process. It writes only into the run's work folder and the user's cache."""

import json
import os
import shutil
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from clearing.building.dbt_start import loading_dbt
from clearing.cache import cache_file, keep
from clearing.failures import FailedError
from clearing.project.files import PROJECT_DIR

BUILD_ALL = ("build", "--exclude-resource-type=unit_test exposure")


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


@dataclass(frozen=True)
class Watch:
    """What dbt's threads call during a build. No call may raise."""

    # This model starts only once `until` has returned.
    held: str
    until: Callable[[], None]
    # Is told of each model that has been built. If it goes on reading the model, it returns that work.
    built: Callable[[str], Future[Any] | None]
    # Is told of each invariant that holds.
    passed: Callable[[str], None] = lambda _: None
    # The intermediate models that are read after the build.
    kept: Collection[str] = ()

    def on_event(self, event: Any) -> None:
        if event.info.name == "NodeStart" and event.data.node_info.node_name == self.held:
            self.until()
        elif event.info.name == "NodeFinished":
            node = event.data.node_info
            if node.resource_type == "model" and node.node_status == "success":
                self.built(node.node_name)
            elif node.node_status == "pass":
                self.passed(node.node_name)


class Dbt:
    def __init__(
        self,
        work: Path,
        profile: Mapping[str, object],
        markets: list[str],
        fingerprint: str,
        project_dir: Path | None = None,
    ) -> None:
        self._work = work
        self._project_dir = project_dir or PROJECT_DIR
        self._markets = markets
        self._fingerprint = fingerprint
        # A changed var would discard the cache, so whatever varies by night is in raw.run_settings.
        self._vars = json.dumps({"clearing_inputs": "tables", "clearing_resumes": True, "clearing_markets": markets})
        self._cache = cache_file("dbt", self._project_dir, fingerprint, self._vars, profile["type"], type(self))
        self._parsed = work / "target" / "partial_parse.msgpack"
        self._parsed.parent.mkdir(parents=True, exist_ok=True)
        profiles = {"clearing": {"target": "refresh", "outputs": {"refresh": profile}}}
        (work / "profiles.yml").write_text(json.dumps(profiles), encoding="utf-8")

    def with_profile(self, profile: Mapping[str, object]) -> "Dbt":
        return Dbt(self._work / str(profile["type"]), profile, self._markets, self._fingerprint, self._project_dir)

    def build_all(self, watch: Watch) -> list[Node]:
        return self.invoke(*BUILD_ALL, watch=watch)

    def invoke(self, *command: str, watch: Watch | None = None) -> list[Node]:
        """Returns the nodes in the order in which they ended. The parse is kept for later runs."""
        with suppress(OSError):
            # Keeps the old time, by which a file that dbt wrote anew is told apart.
            shutil.copy2(self._cache, self._parsed)
        result = self._run(command, None, watch)
        with suppress(OSError):
            if not self._cache.exists() or self._cache.stat().st_mtime_ns != self._parsed.stat().st_mtime_ns:
                keep(self._parsed, self._cache)
        return nodes_of(result)

    def _run(
        self,
        command: Sequence[str],
        manifest: Any = None,
        watch: Watch | None = None,
        project_dir: Path | None = None,
    ) -> Any:
        runner = loading_dbt().result()(manifest, [watch.on_event] if watch else [])
        with _without_users_settings():
            outcome = runner.invoke([*command, *self._options(project_dir)])
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        if outcome.result is None:
            raise FailedError(f"dbt could not run:\n{outcome.exception}")
        return outcome.result

    def _options(self, project_dir: Path | None) -> list[str]:
        valued = {
            "--project-dir": project_dir or self._project_dir,
            "--profiles-dir": self._work,
            "--profile": "clearing",
            "--target": "refresh",
            "--target-path": self._work / "target",
            "--log-path": self._work / "logs",
            "--log-level": "none",
            "--log-level-file": "none",
            "--vars": self._vars,
        }
        flags = ["--no-write-json", "--no-send-anonymous-usage-stats", "--no-use-colors", "--no-fail-fast"]
        return [*(f"{option}={value}" for option, value in valued.items()), *flags]


def nodes_of(outcome: Any) -> list[Node]:
    return [
        Node(
            name=result.node.name,
            schema=result.node.schema,
            is_test=result.node.resource_type == "test",
            status=str(result.status),
            message=result.message or "",
            failures=result.failures or 0,
            compiled=getattr(result.node, "compiled_code", None) or "",
        )
        for result in outcome.results
    ]


@contextmanager
def _without_users_settings() -> Iterator[None]:
    """Variables meant for another dbt project, such as DBT_EMPTY, could leave out rows or invariants."""
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_")}
    try:
        yield
    finally:
        os.environ.update(hidden)
