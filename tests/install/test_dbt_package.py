"""Another dbt project installs this one by path and points it at its own tables, as docs/dbt.md describes."""

import json
import subprocess
import sys

import duckdb

from clearing.base.project.files import DEMO_DIR
from clearing.base.project.marts import marts
from support.books import write_book
from support.database import Database
from support.published import publish
from support.small_book import BOOK, MARGINS

# It shares a schema with the package's marts, and its float is none of the package's business.
OWN_MODEL = """
    {{ config(schema='marts') }}
    select account, vm, cast(vm as double) as roughly from {{ ref('clearing', 'positions') }}
"""


def build_consumer(folder, repository, files, *options):
    """A project with one model of its own, over a database whose schema `landed` holds the files as text."""
    consumer = Database(folder)
    settings = {
        "dbt_project.yml": {
            "name": "desk",
            "profile": "desk",
            "flags": {"send_anonymous_usage_stats": False},
            "vars": {
                "clearing_inputs": "tables",
                "clearing_input_schema": "landed",
            },
        },
        "packages.yml": {"packages": [{"local": str(repository)}]},
        "profiles.yml": {"desk": {"target": "dev", "outputs": {"dev": {"type": "duckdb", "path": str(consumer.path)}}}},
    }
    (folder / "models").mkdir(parents=True)
    (folder / "models/margins.sql").write_text(OWN_MODEL)
    for name, content in settings.items():
        (folder / name).write_text(json.dumps(content))
    with duckdb.connect(consumer.path) as db:
        db.execute("create schema landed")
        for file in files:
            table = file.stem.removesuffix("_demo")
            db.execute(
                f"create table landed.{table} as from read_csv(?, all_varchar = true, header = true)", [str(file)]
            )
    for command in (["deps"], ["build", "--exclude-resource-type=unit_test", *options]):
        dbt = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", *command, "--quiet"]
        done = subprocess.run(dbt, cwd=folder, capture_output=True, text=True)
        assert done.returncode == 0, (done.stdout + done.stderr)[-6000:]
    return consumer


def test_its_own_model_reads_the_marts_and_accounts_keep_their_zero(repository, tmp_path):
    files = write_book(tmp_path / "files", BOOK).iterdir()
    desk = build_consumer(tmp_path / "desk", repository, files, "--vars={clearing_markets: [derivatives]}")
    assert desk.tuples("select account, vm from main_marts.margins order by account") == MARGINS


def test_every_market_gives_the_marts_that_refresh_publishes(repository, tmp_path):
    desk = build_consumer(tmp_path / "desk", repository, DEMO_DIR.rglob("*.csv"))
    published = publish(DEMO_DIR, tmp_path / "warehouse")
    # What a step waits for depends on whether the rows came as files.
    for name in marts().keys() - {"timeline"}:
        assert desk.tuples(f"from main_marts.{name} order by all") == published.tuples(
            f"from marts.{name} order by all"
        ), name
