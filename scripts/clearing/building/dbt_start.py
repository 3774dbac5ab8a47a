"""Shortens dbt's start, which is most of a small book's night."""

import gc
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

COLLECT_AFTER_OBJECTS = 200_000


@cache
def loading_dbt() -> Future[Any]:
    """Imports dbt beside whatever the caller does next. The result is the class of its runner."""
    beside = ThreadPoolExecutor(1)
    loading = beside.submit(_runner_class)
    beside.shutdown(wait=False)
    return loading


def _runner_class() -> Any:
    # dbt makes millions of objects, and at the default threshold a quarter of its time goes to collecting them.
    gc.set_threshold(COLLECT_AFTER_OBJECTS)
    from mashumaro.config import BaseConfig

    # Otherwise a quarter of the import goes to writing serializers, most of which a run never calls.
    BaseConfig.lazy_compilation = True
    from dbt.cli.main import dbtRunner

    return dbtRunner


@contextmanager
def trusting_configuration() -> Iterator[None]:
    """For a profile and a project file that are our own constants. To check them, dbt would derive their schemas."""
    from dbt.adapters.duckdb.credentials import DuckDBCredentials
    from dbt.contracts.project import Project, ProjectFlags

    with ExitStack() as restore:
        for settings in (DuckDBCredentials, Project, ProjectFlags):
            # Each inherits the method, and the empty schema permits anything.
            settings.json_schema = dict
            restore.callback(delattr, settings, "json_schema")
        yield
