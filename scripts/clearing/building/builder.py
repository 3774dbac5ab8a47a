"""Builds a window of a warehouse's state: gives the gate and the engine their rows, and judges the outcome."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import mkdtemp

from clearing.base.messages.consequences import not_following_from
from clearing.base.messages.terminal import counted
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.declaration import inputs
from clearing.building.backlog import Backlog, Stretch
from clearing.building.build import REFUSALS, Build, Built
from clearing.building.duckdb_engine import DuckDBEngine
from clearing.building.engine import Engine, Spark
from clearing.building.market_checks import MARKET_CHECKS
from clearing.building.quality.records import GateRequest, GateResult
from clearing.building.quality.worker import Gate
from clearing.building.spark_engine import SparkEngine
from clearing.landing.segments import select_rows
from clearing.landing.window import (
    BOOK_CHANGED,
    Window,
    carried_sources,
    input_sources,
    last_carried_days,
    markets_of,
    run_tables,
)
from clearing.warehouse.folder import Folder
from clearing.warehouse.holding import stop_if_damaged
from clearing.warehouse.runs import Stages
from clearing.warehouse.state import Request, State


@dataclass
class Builder:
    folder: Folder
    stage: Stages
    memory_limit: str | None = None
    spark: Spark | None = None
    # The user's expectation suites, and where the gate writes its report.
    suites_dir: Path | None = None
    docs_dir: Path | None = None
    # What the gate found in the last build.
    checked: GateResult = field(default_factory=GateResult)

    def rebuilt(self, state: State, window: Window) -> Built:
        """The marts as the last refresh would build them from this state's inputs. Nothing is published."""
        return self.built(state, window, state.last_request())[1]

    def built(self, state: State, window: Window, request: Request) -> tuple[Window, Built]:
        """The window comes back too, since it grows if the kind of book turns out to have changed."""
        backlog, results = Backlog(state, window, request), []
        while True:
            stretch = backlog.next_stretch()
            with self._building(stretch, refusals_only=False) as build:
                book = build.book()
                if "derivatives" in stretch.window.first_days and book not in (None, stretch.state.book):
                    break
                self._judge(build)
                with self.stage("publish", "writing the marts"):
                    built = backlog.add(build.export(markets_of(state)))
            results += self.checked.results
            if stretch.end is None:
                self.checked = replace(self.checked, results=results)
                return window, built
            if days := {day for _, day in built.cleared_days}:
                self.stage.announce(f"built so far: {counted(len(days), 'trading day')}, through {max(days)}")
        # The other kind of book has other rules, for the days before too.
        if "derivatives" in window.first_days:
            return self.built(state, Window(reason=BOOK_CHANGED), request)
        return self.built(state, window, replace(request, book=book))

    def check(self, state: State, window: Window, request: Request, known: Sequence[Problem]) -> None:
        """Raises RefusedError with the known problems and those that the gate and the models find, if there are any."""
        with self._building(Stretch(state, window, request, None), refusals_only=True) as build:
            self._judge(build, known)

    @contextmanager
    def _building(self, stretch: Stretch, refusals_only: bool) -> Iterator[Build]:
        state, window, request = stretch.state, stretch.window, stretch.request
        root, markets = self.folder.root, markets_of(state)
        work = Path(mkdtemp(prefix="build", dir=self.folder.work))
        given, carried = input_sources(root, state, window), carried_sources(root, state, window)
        # A changed byte need not make a file unreadable, and every later day would be built on it.
        used = {
            file.relative_to(root).as_posix() for each in (*given.values(), *carried.values()) for file in each.files
        }
        stop_if_damaged(self.folder, state, used & state.hashes.keys())
        self.stage.announce(f"check: {counted(len(given), 'input table')}")
        gate = Gate(
            GateRequest(
                tables={
                    name: f"{select_rows(inputs()[name], rows.files)} {rows.where}" for name, rows in given.items()
                },
                last_days=last_carried_days(state, window),
                suites_dir=self.suites_dir,
                docs_dir=self.docs_dir,
                temp_dir=work / "gate",
                file_warnings=[warning for file in state.landed if file.is_current for warning in file.warnings],
            )
        )
        with (
            closing(gate),
            closing(self._engine(work)) as engine,
            closing(Build(engine, markets, work, self.folder.new_artifacts)) as build,
        ):
            with self.stage("build", window.described(markets) + (f" to {stretch.end}" if stretch.end else "")):
                for schema, sources in (("raw", given), ("carried", carried)):
                    for name, source in sources.items():
                        engine.expose(schema, name, source)
                settings = run_tables(state, window, request)
                if refusals_only:
                    build.run_only(settings, [REFUSALS, MARKET_CHECKS], with_artifacts=True)
                else:
                    build.run(settings, gate)
            gated, seconds = gate.answer()
            found = build.market_findings(given)
            self.checked = GateResult(gated.problems, gated.warnings + found.warnings, gated.results + found.results)
            self.stage.add("check", seconds)
            yield build

    def _judge(self, build: Build, known: Sequence[Problem] = ()) -> None:
        """Bad input comes first, since it may be why a model or an invariant failed."""
        problems = list(known)
        problems += not_following_from(problems, self.checked.problems)
        problems += not_following_from(problems, build.refusals())
        if problems:
            raise RefusedError(problems)
        build.raise_failures()

    def _engine(self, work: Path) -> Engine:
        if self.spark:
            return SparkEngine(work / "spark", self.spark.master)
        return DuckDBEngine(work / "spill", self.memory_limit)
