"""The slow imports, done once by the server from which the tests' processes are forked."""

import gc

import dbt.adapters.duckdb
import dbt.cli.main  # noqa: F401

import clearing.refresh  # noqa: F401
from clearing.quality import warm_up

warm_up()
gc.freeze()
