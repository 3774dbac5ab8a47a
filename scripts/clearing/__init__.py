"""Lands input files, runs the dbt project on them and publishes the marts. docs/library.md describes these names."""

from importlib import import_module
from typing import TYPE_CHECKING

from clearing.version import VERSION

if TYPE_CHECKING:
    from clearing.base.failures import BusyError, FailedError
    from clearing.base.problems import Problem, RefusedError
    from clearing.building.engine import Spark
    from clearing.building.quality.records import QualityWarning
    from clearing.running.refreshing import check, refresh
    from clearing.running.summary import Summary
    from clearing.warehouse.opening import open_marts

__version__ = VERSION
__all__ = [
    "BusyError",
    "FailedError",
    "Problem",
    "QualityWarning",
    "RefusedError",
    "Spark",
    "Summary",
    "check",
    "open_marts",
    "refresh",
]
# Each is imported on first use, so that `clearing --help` need not load DuckDB.
_HOMES = {
    "BusyError": "base.failures",
    "FailedError": "base.failures",
    "Problem": "base.problems",
    "QualityWarning": "building.quality.records",
    "RefusedError": "base.problems",
    "Spark": "building.engine",
    "Summary": "running.summary",
    "check": "running.refreshing",
    "open_marts": "warehouse.opening",
    "refresh": "running.refreshing",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
