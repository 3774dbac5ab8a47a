"""Runs the gate, importing Great Expectations only then."""

import importlib
import os
import sys
import warnings
from contextlib import ExitStack
from importlib.util import find_spec
from types import ModuleType

from clearing.interpreter import collect_rarely, on_roomy_stack
from clearing.quality.records import GateRequest, GateResult


def warm_up() -> None:
    """Imports Great Expectations, which takes seconds, so that a caller can do it while files are being read."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    with ExitStack() as restore, warnings.catch_warnings(action="ignore"):
        # GX imports PySpark where it is installed. That is slow, and under `python -c` PySpark ends the process.
        if "pyspark" not in sys.modules:
            sys.modules["pyspark"] = None  # type: ignore[assignment]
            restore.callback(sys.modules.pop, "pyspark")
        collect_rarely()
        # These two are slow to import, and serve three rare expectations.
        _defer("scipy.stats")
        _defer("altair")
        on_roomy_stack(lambda: importlib.import_module("clearing.quality.gate"))


def _defer(name: str) -> None:
    """Puts off an import until the module is used. `LazyLoader` would not do: an `import` statement wakes it."""

    def attribute(wanted: str) -> object:
        if sys.modules.get(name) is stand_in:
            del sys.modules[name]
        return getattr(importlib.import_module(name), wanted)

    stand_in = ModuleType(name)
    vars(stand_in).update(__spec__=find_spec(name), __getattr__=attribute)
    sys.modules.setdefault(name, stand_in)


def run_gate(request: GateRequest) -> GateResult:
    """Checks every row of the request's tables."""
    warm_up()
    from clearing.quality.gate import check_all

    # GX and SQLAlchemy warn about DuckDB features that the gate does not use.
    with warnings.catch_warnings(action="ignore"):
        return check_all(request)
