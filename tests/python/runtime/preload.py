"""The slow imports, done once by the server from which the tests' processes are forked."""

import gc

import dbt.adapters.duckdb
import dbt.cli.main
import dbt.task.build  # noqa: F401

import clearing.quality.gate
import clearing.refreshing  # noqa: F401

gc.freeze()
