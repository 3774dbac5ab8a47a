"""Spark publishes what DuckDB publishes: the same relations, types and rows."""

from collections import Counter

import pytest
from pyspark.sql import SparkSession

from clearing.base.project.files import DEMO_DIR
from clearing.base.project.marts import marts, own_marts
from clearing.building.engine import Spark
from derivatives.random_books import DAYS, THROUGH, random_book
from support.books import write_book
from support.published import publish


def contents(published):
    """The column types and rows of each mart and report, less the records of the runs themselves."""
    with published.connect() as db:
        names = db.execute(
            "select table_schema, table_name from information_schema.tables where table_schema in ('marts', 'reports')"
        ).fetchall()
        relations = {name: db.table(f"{schema}.{name}") for schema, name in names if name not in own_marts()}
        return {
            name: (list(zip(rows.columns, map(str, rows.types), strict=True)), Counter(rows.fetchall()))
            for name, rows in relations.items()
        }


def assert_same(on_spark, on_duckdb):
    actual, expected = contents(on_spark), contents(on_duckdb)
    assert actual.keys() == expected.keys()
    assert {name: types for name, (types, _) in actual.items()} == {
        name: types for name, (types, _) in expected.items()
    }
    differences = {
        name: {"only Spark": list(actual[name][1] - rows)[:3], "only DuckDB": list(rows - actual[name][1])[:3]}
        for name, (_, rows) in expected.items()
        if actual[name][1] != rows
    }
    assert not differences


@pytest.fixture(scope="module")
def demo_on_spark(master, tmp_path_factory):
    """The warehouse, and how many tasks each executor ran for it."""
    tasks = {}

    def count_tasks(_stage):
        if session := SparkSession.getActiveSession():
            executors = session.sparkContext._jsc.sc().statusStore().executorList(True)
            for executor in map(executors.apply, range(executors.size())):
                tasks[executor.id()] = executor.completedTasks()

    return publish(DEMO_DIR, tmp_path_factory.mktemp("demo"), spark=Spark(master), progress=count_tasks), tasks


def test_two_executors_do_the_work(demo_on_spark):
    _, tasks = demo_on_spark
    assert {executor for executor, completed in tasks.items() if completed} == {"0", "1"}


def test_the_demo_is_the_same(demo_on_spark, tmp_path):
    on_spark, _ = demo_on_spark
    assert contents(on_spark).keys() > marts().keys()
    assert_same(on_spark, publish(DEMO_DIR, tmp_path))


def test_each_file_of_a_mart_holds_one_day(demo_on_spark):
    on_spark, _ = demo_on_spark
    files = on_spark.tuples(
        "select distinct parse_filename(filename), trading_day from read_parquet(?, filename = true)",
        str(on_spark.folder / "store/marts/journal/*.parquet"),
    )
    assert len(files) > 1
    assert all(name.startswith(str(day)) for name, day in files)


def test_a_random_book_cleared_in_two_windows_is_the_same(master, tmp_path):
    book = write_book(tmp_path / "input", random_book(seed=1))
    warehouse = tmp_path / "on spark"
    first = publish(book, warehouse, DAYS[len(DAYS) // 2], spark=Spark(master)).summary
    on_spark = publish(book, warehouse, THROUGH, spark=Spark(master))
    assert max(first.days_cleared) < min(on_spark.summary.days_cleared)
    assert_same(on_spark, publish(book, tmp_path / "on duckdb", THROUGH))
