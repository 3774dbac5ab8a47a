"""Runs the gate, importing Great Expectations only then."""

import gc
import importlib
import os
import sys
import warnings
from contextlib import ExitStack
from importlib.util import LazyLoader, find_spec, module_from_spec

from clearing.quality.records import GateRequest, GateResult


def warm_up() -> None:
    """Imports Great Expectations, which takes seconds, so that a caller can do it while files are being read."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    with ExitStack() as restore, warnings.catch_warnings(action="ignore"):
        # GX imports PySpark where it is installed. That is slow, and under `python -c` PySpark ends the process.
        if "pyspark" not in sys.modules:
            sys.modules["pyspark"] = None  # type: ignore[assignment]
            restore.callback(sys.modules.pop, "pyspark")
        # The import makes many objects and no garbage; looking for some costs most of a second.
        if gc.isenabled():
            gc.disable()
            restore.callback(gc.enable)
        _defer("scipy", "stats")
        importlib.import_module("clearing.quality.gate")


def _defer(package: str, name: str) -> None:
    """Puts off an import until the module is used. This one is a third of GX's, and serves three rare expectations."""
    if f"{package}.{name}" not in sys.modules and (spec := find_spec(f"{package}.{name}")) and spec.loader:
        spec.loader = LazyLoader(spec.loader)
        sys.modules[spec.name] = module = module_from_spec(spec)
        spec.loader.exec_module(module)
        setattr(sys.modules[package], name, module)


def run_gate(request: GateRequest) -> GateResult:
    """Checks every row of the request's tables."""
    warm_up()
    from clearing.quality.gate import check_all

    # GX and SQLAlchemy warn about DuckDB features that the gate does not use.
    with warnings.catch_warnings(action="ignore"):
        return check_all(request)
