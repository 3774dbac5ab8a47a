"""Runs the command in real processes, forked from a server that has already imported dbt and Great Expectations."""

import json
import multiprocessing
import os
import pkgutil
import resource
import signal
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch

from support.books import write_book
from support.published import Published

FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload([__name__, "runtime.preload"])
# Answers each line of SQL with a line of JSON.
READER = """
import duckdb, json, sys
db = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "True")
for query in sys.stdin:
    print(json.dumps(db.execute(query).fetchall(), default=str), flush=True)
"""


@dataclass
class Ended:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


class Site:
    """An input folder and a warehouse, cleared by the toy project."""

    def __init__(self, folder, project):
        self.input, self.warehouse = folder / "input", folder / "warehouse"
        self.environment = {"XDG_CACHE_HOME": str(project.parent / "cache")}
        self.project = project

    def deliver(self, book):
        write_book(self.input, book)

    def arguments(self, command="refresh"):
        return [
            command,
            "--warehouse",
            str(self.warehouse),
            *(["--input", str(self.input)] * (command in ("refresh", "check"))),
        ]

    def refresh(self, *options, **faults):
        return self.run("refresh", *options, **faults)

    def run(self, command, *options, **faults):
        (out, out_end), (err, err_end) = FORKS.Pipe(duplex=False), FORKS.Pipe(duplex=False)
        arguments = [*self.arguments(command), *options]
        process = FORKS.Process(target=_run, args=(arguments, out_end, err_end, self.project), kwargs=faults)
        with patch.dict(os.environ, self.environment, PYTHONPATH=str(Path(__file__).parents[1])), out_end, err_end:
            process.start()
        with out, err:
            printed = [os.fdopen(pipe.fileno(), closefd=False).read() for pipe in (out, err)]
        process.join()
        return Ended(process.exitcode, *printed)

    def start(self, *python_options):
        """The command from a cold start, as a scheduler runs it."""
        command = [sys.executable, *python_options, "-m", "clearing", *self.arguments()]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen(
            command, env=os.environ | self.environment | {"CLEARING_PROJECT_DIR": str(self.project)}, **pipes
        )

    @contextmanager
    def reader(self, read_only=True, python_path=""):
        """A BI tool that keeps the warehouse open."""
        command = [sys.executable, "-c", READER, self.warehouse / "clearing.duckdb", str(read_only)]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen(command, env=os.environ | {"PYTHONPATH": str(python_path)}, **pipes) as process:

            def ask(query):
                print(query, file=process.stdin, flush=True)
                return json.loads(process.stdout.readline())

            assert ask("select 1") == [[1]]
            yield ask

    def query(self, sql):
        return Published(self.warehouse).tuples(sql)

    def cash(self):
        return [amount for (amount,) in self.query("select amount from marts.cash order by trading_day, account")]

    def outcomes(self):
        return [run["outcome"] for run in self.run("status", "--json").json["runs"]]

    def published_bytes(self):
        files = [self.warehouse / "clearing.duckdb", *self.stored()]
        return {path: path.read_bytes() for path in files}

    def stored(self):
        return set(self.warehouse.glob("store/*/*/*"))


class GateInThisProcess:
    """The server has imported Great Expectations once, where each run's worker would import it again."""

    def __init__(self, request):
        from clearing.building.quality.gate import run_gate

        self._result = run_gate(request)

    def answer(self):
        return self._result, 0.0

    def close(self):
        pass


def _run(arguments, out, err, project, killed_at=None, disk_full_at=None, without_undo_points=False):
    from clearing.commands import cli

    sys.stdout, sys.stderr = (os.fdopen(pipe.fileno(), "w", closefd=False) for pipe in (out, err))
    sys.argv = ["clearing", *arguments]
    patch("clearing.building.builder.Gate", GateInThisProcess).start()
    patch("clearing.running.pipeline.start_gate").start()
    os.environ["CLEARING_PROJECT_DIR"] = str(project or "")
    if without_undo_points:
        patch("clearing.running.pipeline.keep_undo_point").start()
    if killed_at:
        _precede(killed_at, lambda: os.kill(os.getpid(), signal.SIGKILL))
    if disk_full_at:
        function, largest_file = disk_full_at
        _precede(function, lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file)))
    cli.main()


def _precede(function, fault):
    original = pkgutil.resolve_name(function)

    def faulty(*arguments, **named):
        fault()
        return original(*arguments, **named)

    patch(function, faulty).start()
