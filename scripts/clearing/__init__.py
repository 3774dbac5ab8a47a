"""Lands input files, runs the dbt project on them and publishes the marts. docs/library.md describes these names."""

from importlib import import_module
from typing import TYPE_CHECKING

from clearing.version import VERSION

if TYPE_CHECKING:
    from clearing.building.engine import Spark
    from clearing.failures import BusyError, FailedError
    from clearing.problems import Problem, RefusedError
    from clearing.quality.records import QualityWarning
    from clearing.refreshing import check, refresh
    from clearing.summary import Summary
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
    "BusyError": "failures",
    "FailedError": "failures",
    "Problem": "problems",
    "QualityWarning": "quality.records",
    "RefusedError": "problems",
    "Spark": "building.engine",
    "Summary": "summary",
    "check": "refreshing",
    "open_marts": "warehouse.opening",
    "refresh": "refreshing",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
