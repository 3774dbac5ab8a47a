"""Lands input files, runs the dbt project on them and publishes the marts. docs/library.md describes these names."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from clearing.building.engine import Spark
    from clearing.failures import BusyError, FailedError
    from clearing.problems import Problem, RefusedError
    from clearing.quality import QualityWarning
    from clearing.refresh import check, refresh
    from clearing.summary import Summary
    from clearing.warehouse import open_marts

__version__ = "0.2.0"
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
    "QualityWarning": "quality",
    "RefusedError": "problems",
    "Spark": "building.engine",
    "Summary": "summary",
    "check": "refresh",
    "open_marts": "warehouse",
    "refresh": "refresh",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    home = import_module(f"{__name__}.{_HOMES[name]}")
    return home if name == _HOMES[name] else getattr(home, name)
