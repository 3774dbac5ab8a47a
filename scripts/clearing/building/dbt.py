"""Runs dbt in this process. It writes only into the run's work folder and the user's cache."""

import gc
import hashlib
import json
import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from clearing.failures import FailedError
from clearing.project.files import PROJECT_DIR

PARSE_CACHES_KEPT = 32
COLLECT_AFTER_OBJECTS = 200_000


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
        # A changed var would discard the parse cache, so whatever varies by night is in raw.run_settings.
        self._vars = json.dumps({"clearing_inputs": "tables", "clearing_resumes": True, "clearing_markets": markets})
        key = hashlib.sha256(f"{self._project_dir} {fingerprint} {self._vars} {profile['type']}".encode()).hexdigest()
        self._cache = _cache_dir() / f"{key[:24]}.msgpack"
        self._parsed = work / "target" / "partial_parse.msgpack"
        self._parsed.parent.mkdir(parents=True, exist_ok=True)
        profiles = {"clearing": {"target": "refresh", "outputs": {"refresh": profile}}}
        (work / "profiles.yml").write_text(json.dumps(profiles), encoding="utf-8")

    def with_profile(self, profile: Mapping[str, object]) -> "Dbt":
        return Dbt(self._work / str(profile["type"]), profile, self._markets, self._fingerprint, self._project_dir)

    def invoke(self, *command: str, before_node: Callable[[str], None] | None = None) -> list[Node]:
        """Returns the nodes in the order in which they ended. `before_node` may hold a node back by waiting."""
        # dbt makes millions of objects, and at the default threshold a quarter of its time goes to collecting them.
        gc.set_threshold(COLLECT_AFTER_OBJECTS)
        from dbt.cli.main import dbtRunner

        def on_event(event: Any) -> None:
            if before_node and event.info.name == "NodeStart":
                before_node(event.data.node_info.node_name)

        with suppress(OSError):
            # Keeps the old time, by which a file that dbt wrote anew is told apart.
            shutil.copy2(self._cache, self._parsed)
        with _without_users_settings():
            outcome: Any = dbtRunner(callbacks=[on_event]).invoke([*command, *self._options()])
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        if outcome.result is None:
            raise FailedError(f"dbt could not run:\n{outcome.exception}")
        with suppress(OSError):
            self._keep_parse()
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
            for result in outcome.result.results
        ]

    def _options(self) -> list[str]:
        valued = {
            "--project-dir": self._project_dir,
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

    def _keep_parse(self) -> None:
        if self._cache.exists() and self._cache.stat().st_mtime_ns == self._parsed.stat().st_mtime_ns:
            return
        self._cache.parent.mkdir(parents=True, exist_ok=True)
        # Refreshes of other warehouses may be reading it.
        draft = self._cache.with_suffix(f".{os.getpid()}")
        shutil.copy2(self._parsed, draft)
        draft.replace(self._cache)
        for stale in sorted(self._cache.parent.iterdir(), key=os.path.getmtime)[:-PARSE_CACHES_KEPT]:
            stale.unlink()


@contextmanager
def _without_users_settings() -> Iterator[None]:
    """Variables meant for another dbt project, such as DBT_EMPTY, could leave out rows or invariants."""
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_")}
    try:
        yield
    finally:
        os.environ.update(hidden)


def _cache_dir() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "clearing" / "parsed"  # noqa: PTH111
