"""Runs the gate, importing Great Expectations only then."""

import gc
import importlib
import os
import sys
import warnings
from contextlib import ExitStack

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
        importlib.import_module("clearing.quality.gate")


def run_gate(request: GateRequest) -> GateResult:
    """Checks every row of the request's tables."""
    warm_up()
    from clearing.quality.gate import check_all

    # GX and SQLAlchemy warn about DuckDB features that the gate does not use.
    with warnings.catch_warnings(action="ignore"):
        return check_all(request)
