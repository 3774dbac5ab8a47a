"""Builds in a Spark session that this process shares with dbt. Executors must see the warehouse at the same path."""

import itertools
import logging
import os
import re
import shutil
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import date
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from clearing.base.failures import FailedError
from clearing.base.project.marts import Mart
from clearing.landing.window import Source
from clearing.warehouse.state import Partition

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__"
MASTER_STARTS = ("spark://", "yarn", "k8s://", "local")
GLOB_CHARACTERS = re.compile(r"[][{}*?\\]")


class SparkEngine:
    def __init__(self, work: Path, master: str | None) -> None:
        _check_ready(work, master)
        self._work = work
        self._numbers = itertools.count(1)
        with _plain_failure("Spark could not start"):
            self._spark = _start(work, master)
            for schema in ("files", "raw", "carried"):
                self._spark.sql(f"create schema {schema}")

    @property
    def profile(self) -> Mapping[str, object]:
        return {"type": "spark", "method": "session", "host": "session", "schema": "default", "threads": 4}

    def expose(self, schema: str, name: str, source: Source) -> None:
        # A Spark table is a whole folder, and the store's folders also hold other days and older versions.
        table = f"{name}_{next(self._numbers)}"
        folder = self._work / "files" / table
        folder.mkdir(parents=True)
        for number, file in enumerate(source.files):
            _link(file, folder / f"{number}.parquet")
        where = f"where `{source.since[0]}` >= date '{source.since[1]}'" if source.since else ""
        with _plain_failure(f"Spark could not read {name} in {folder}, which every executor must see"):
            self._spark.catalog.createTable(f"files.{table}", f"file:{folder}", "parquet", mergeSchema="true")
            self._spark.sql(f"create or replace view {schema}.`{name}` as select * from files.{table} {where}")

    def rows(self, select: str) -> list[dict[str, Any]]:
        with _plain_failure("Spark could not answer a query"):
            return [row.asDict() for row in self._spark.sql(select).collect()]

    def export(self, mart: Mart, folder: Path) -> list[Partition]:
        day = f"`{mart.day}`" if mart.day else "null"
        with _plain_failure(f"Spark could not write {mart.name}"):
            # Rebalancing gives a small day one file and a large day several.
            rows = self._spark.sql(
                f"select /*+ rebalance(_day) */ *, cast({day} as date) as _day, {mart.market_sql()} as _market "
                f"from marts.{mart.name}"
            ).drop(*mart.derived)
            rows.write.partitionBy("_day", "_market").parquet(f"file:{folder}")
        return [_partition(file) for file in sorted(folder.glob("_day=*/_market=*/part-*.parquet"))]

    def close(self) -> None:
        # If the driver has died, the error that says so is already on its way.
        with suppress(FailedError), _plain_failure("Spark could not stop"):
            self._spark.stop()


def _check_ready(work: Path, master: str | None) -> None:
    # Spark would answer with a Java stack trace.
    if master and not master.startswith(MASTER_STARTS):
        raise FailedError(f"{master!r} is not a Spark master. Give spark://HOST:PORT, yarn, k8s://... or local[*].")
    if not (find_spec("pyspark") and find_spec("dbt.adapters.spark")):
        raise FailedError(
            "--engine spark needs the `spark` extra. Install clearing again with it: in a checkout, "
            "pip install '.[spark]'"
        )
    if not (os.environ.get("JAVA_HOME") or shutil.which("java")):
        raise FailedError("Spark needs Java 17 or later. Install it, or set JAVA_HOME.")
    if found := GLOB_CHARACTERS.search(str(work)):
        raise FailedError(f"Spark reads the {found[0]} in the warehouse's path as a pattern. Rename the folder.")


def _start(work: Path, master: str | None) -> "SparkSession":
    """Sizes and tuning are left to Spark's own configuration. What affects a figure is set in macros/engines."""
    from pyspark.sql import SparkSession

    if SparkSession.getActiveSession():
        raise FailedError("A refresh starts a Spark session of its own, and this process already has one. Stop it.")
    settings: dict[str, Any] = {
        "spark.app.name": "clearing refresh",
        # The build is private and is thrown away, so it stays out of the cluster's metastore.
        "spark.sql.catalogImplementation": "in-memory",
        "spark.sql.warehouse.dir": f"file:{work / 'tables'}",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
    }
    if master:
        settings["spark.master"] = master
    warnings.filterwarnings("ignore", "PySpark does not yet fully support pandas")
    session = SparkSession.builder.config(map=settings).getOrCreate()
    # It would print each error a second time, as JSON.
    logging.getLogger("SQLQueryContextLogger").disabled = True
    return session


@contextmanager
def _plain_failure(what: str) -> Iterator[None]:
    from py4j.protocol import Py4JError
    from pyspark.errors import PySparkException

    try:
        yield
    except (Py4JError, PySparkException, ConnectionError) as error:
        reason = str(getattr(error, "java_exception", error)).split("\n\tat ")[0]
        raise FailedError(f"Nothing was published. {what}: {reason}") from error


def _link(file: Path, link: Path) -> None:
    try:
        link.hardlink_to(file)
    except OSError:
        shutil.copyfile(file, link)


def _partition(file: Path) -> Partition:
    day, market = (folder.partition("=")[2] for folder in file.parts[-3:-1])
    ((rows,),) = duckdb.execute("select num_rows from parquet_file_metadata(?)", [str(file)]).fetchall()
    return Partition(str(file), rows, None if day == NULL_PARTITION else date.fromisoformat(day), market)
