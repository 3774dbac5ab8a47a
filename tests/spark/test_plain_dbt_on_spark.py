"""Plain dbt reads and checks a user's tables on Spark, too."""

import json

import duckdb
from dbt.cli.main import dbtRunner
from pyspark.sql import SparkSession

from clearing.base.project.files import PROJECT_DIR
from quality.test_plain_dbt import TABLES, VARIABLES


def test_tables_are_checked_and_read(master, tmp_path):
    settings = {"spark.sql.catalogImplementation": "in-memory", "spark.sql.warehouse.dir": str(tmp_path / "tables")}
    with SparkSession.builder.master("local[2]").config(map=settings).getOrCreate() as spark, duckdb.connect() as db:
        spark.sql("create schema raw")
        # Spark's `trim` takes only plain spaces.
        db.execute(TABLES.replace("\N{NO-BREAK SPACE}", " "))
        for (table,) in db.execute("select table_name from duckdb_tables()").fetchall():
            db.sql(f"select columns(*)::varchar from raw.{table}").write_parquet(str(tmp_path / table))
            spark.read.parquet(str(tmp_path / table)).write.saveAsTable(f"raw.{table}")

        places = [f"--{name}={PROJECT_DIR}" for name in ("project-dir", "profiles-dir")]
        places += [f"--{name}={tmp_path / 'dbt'}" for name in ("target-path", "log-path")]
        selection = ["--select=+stg_trades", "--indirect-selection=cautious", f"--vars={json.dumps(VARIABLES)}"]
        assert dbtRunner().invoke(["build", "--quiet", "--target=spark", *places, *selection]).success

        trades = spark.sql("select trade_id, buyer, seller, quantity from staging.stg_trades order by trade_id")
        assert trades.collect() == [("1", "A101001", "B101001", 3), ("2", "41002eB", "41002Eb", 1)]
