"""Shortens dbt's start, which is most of a small book's night."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import cache
from importlib import import_module
from typing import Any

from clearing.building.serializers import defer_serializers
from clearing.interpreter import collect_rarely

# What `Watch` listens for. No other event has a reader, as dbt keeps no log.
WATCHED_EVENTS = ("NodeStart", "NodeFinished")


@cache
def loading_dbt() -> Future[Any]:
    """Imports dbt beside whatever the caller does next. The result is the class of its runner."""
    beside = ThreadPoolExecutor(1)
    loading = beside.submit(_runner_class)
    beside.shutdown(wait=False)
    return loading


def _runner_class() -> Any:
    collect_rarely()
    defer_serializers()
    from dbt.cli.main import dbtRunner

    for later in ("dbt.adapters.duckdb", "dbt.task.build"):
        import_module(later)
    return dbtRunner


@contextmanager
def without_ceremony() -> Iterator[None]:
    """Spares dbt chores that concern no model. Only for a profile and a project file that are our own constants."""
    from unittest.mock import patch

    from dbt.adapters.duckdb.credentials import DuckDBCredentials
    from dbt.compilation import Linker
    from dbt.contracts.project import PackageConfig, Project, ProjectFlags
    from dbt_common.behavior_flags import BehaviorFlagRendered
    from dbt_common.events.event_manager import EventManager

    fire = EventManager.fire_event

    def fire_if_watched(manager: Any, event: Any, *args: Any, **options: Any) -> None:
        if type(event).__name__ in WATCHED_EVENTS:
            fire(manager, event, *args, **options)

    with ExitStack() as patches:
        # To check those files, dbt derives their schemas from its classes. The empty schema permits anything.
        for settings in (DuckDBCredentials, PackageConfig, Project, ProjectFlags):
            patches.enter_context(patch.object(settings, "json_schema", dict))
        # To name itself in a message that we never print, it looks up the file of every loaded module.
        patches.enter_context(patch.object(BehaviorFlagRendered, "_default_source", lambda _: "dbt", create=True))
        # Nothing is published unless every invariant holds, so no model need wait for one.
        patches.enter_context(patch.object(Linker, "add_test_edges", lambda *_: None))
        # It goes into a file that is deleted unread.
        patches.enter_context(patch.object(Linker, "get_graph_summary", lambda *_: {}))
        patches.enter_context(patch.object(EventManager, "fire_event", fire_if_watched))
        yield
