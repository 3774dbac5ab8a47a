"""Plain dbt, as an analyst runs it, with everything it writes kept in one folder."""

import json
import os
import subprocess
import sys
from functools import cached_property

import duckdb

from clearing.base.database.sql import identifier
from clearing.base.project.files import PROJECT_DIR
from clearing.warehouse.state import ASSUMABLE
from support.books import write_book
from support.database import Database

# As the `dbt` command, but collecting garbage less often, which is a quarter of its time.
DBT = "import gc; gc.set_threshold(200_000); from dbt.cli.main import cli; cli()"


class Build(Database):
    """The database, `target/` and log of a dbt run."""

    def dbt(self, *arguments, variables=None, check=True):
        with self.started(*arguments, variables=variables) as process:
            run = subprocess.CompletedProcess(process.args, 0, process.stdout.read(), "")
        run.returncode = process.returncode
        (self.folder / "output.txt").write_text(run.stdout, encoding="utf-8")
        assert not (check and run.returncode), run.stdout[-6000:]
        return run

    def started(self, *arguments, variables=None):
        self.folder.mkdir(parents=True, exist_ok=True)
        command = [sys.executable, "-c", DBT, *arguments]
        if variables:
            command += ["--vars", json.dumps(variables)]
        environment = {
            "CLEARING_DATABASE": str(self.path),
            "DBT_TARGET_PATH": str(self.folder / "target"),
            "DBT_LOG_PATH": str(self.folder / "logs"),
            "DBT_LOG_LEVEL_FILE": "none",
            "DBT_USE_COLORS": "false",
        }
        output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.Popen(command, cwd=PROJECT_DIR, env=os.environ | environment, **output)

    @cached_property
    def results(self):
        """The entries of run_results.json by node id."""
        results = json.loads((self.folder / "target" / "run_results.json").read_text(encoding="utf-8"))["results"]
        return {result["unique_id"]: result for result in results}

    def invariant_sql(self, name):
        return self.results[f"test.clearing.{name}"]["compiled_code"]


def load_book(inputs, folder):
    """Loads a book as text tables, as a user's own loader might."""
    build = Build(folder)
    files = sorted(write_book(folder / "input", inputs).glob("*.csv"))
    with duckdb.connect(str(build.path)) as connection:
        connection.execute("create schema raw")
        for path in files:
            connection.execute(
                f"create table raw.{identifier(path.stem)} as"
                " from read_csv(?, all_varchar = true, header = true, delim = ',', quote = '\"')",
                [str(path)],
            )
    return build


def build_book(inputs, folder, markets=("derivatives",), through=None, book=None, check=True, assume_zero=ASSUMABLE):
    """Runs `dbt build`. Unlike `clear`, it skips the reader and the gate, and keeps the intermediate models."""
    build = load_book(inputs, folder)
    variables = {
        "clearing_inputs": "tables",
        "clearing_markets": list(markets),
        "clearing_through": str(through or ""),
        "clearing_book": book or "",
        "clearing_assume_zero": list(assume_zero),
    }
    # Books of refusals break the declarations on purpose, and the markets' own refusals are what they test.
    options = ("--exclude-resource-type=unit_test", "--exclude=int_input_faults tag:declared")
    build.dbt("build", *options, variables=variables, check=check)
    return build
