"""The slow imports, done once by the server from which the tests' processes are forked."""
# ruff: noqa: E402

import gc
import sys

# Great Expectations imports PySpark if it is installed, and that exits a process which has no main script.
sys.modules["pyspark"] = None

import dbt.adapters.duckdb
import dbt.cli.main
import dbt.task.build  # noqa: F401

import clearing.building.quality.gate
import clearing.running.refreshing  # noqa: F401

gc.freeze()
