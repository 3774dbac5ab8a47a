"""The stages of one run: land, build and check, publish. Until the last rename, `state` changes only in memory."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import asdict, dataclass, field
from datetime import date, datetime
from pathlib import Path
from tempfile import mkdtemp
from typing import NoReturn

from duckdb import DuckDBPyConnection

from clearing import scratch
from clearing.building.build import REFUSALS, Build, Built
from clearing.building.dbt import Dbt
from clearing.building.duckdb_engine import DuckDBEngine
from clearing.building.engine import Engine, Spark
from clearing.building.gate import Gate
from clearing.building.spark_engine import SparkEngine
from clearing.clock import local, present
from clearing.consequences import not_following_from
from clearing.declaration import inputs
from clearing.landing.inbox import Inbox
from clearing.landing.segments import select_rows
from clearing.landing.store import Landing, Store
from clearing.landing.window import Window, carried_sources, input_sources, markets_of, plan_window, run_settings
from clearing.problems import Problem, RefusedError
from clearing.quality import GateRequest, GateResult
from clearing.reading import read_delivery
from clearing.reading.delivery import SUITES_FOLDER
from clearing.settings import Settings
from clearing.sql import parquet
from clearing.summary import Summary, exceptions_by_kind, money_moved
from clearing.terminal import counted
from clearing.warehouse.catalog import write_catalog
from clearing.warehouse.dropped_rows import record_dropped_rows
from clearing.warehouse.folder import Folder
from clearing.warehouse.partitions import part_markets
from clearing.warehouse.progress import market_progress, steps_left
from clearing.warehouse.publishing import Publication
from clearing.warehouse.runs import Stages, now
from clearing.warehouse.state import Run, State


@dataclass(frozen=True)
class Options:
    input_dir: Path
    through: date | None
    book: str | None
    memory_limit: str | None
    progress: Callable[[str], None]
    spark: Spark | None = None
    settings: Settings = field(default_factory=Settings)
    # The files that --add and --replace name.
    add: Sequence[str] = ()
    replace: Sequence[str] = ()


class Pipeline:
    def __init__(self, options: Options, folder: Folder, state: State, run: Run, gate: Gate) -> None:
        self._options = options
        self._folder = folder
        self._state = state
        self._run = run
        self._gate = gate
        self._clock = present()
        self._stage = Stages(run, options.progress)
        self._published_files = state.files()
        self._problems: list[Problem] = []
        self._landing = Landing()
        self.notices: list[str] = []
        self.checked = GateResult()

    def land(self, inbox: Inbox) -> Window:
        state, names, input_dir = self._state, list(self._run.files), self._options.input_dir
        markets_before = markets_of(state)
        with self._stage("land", counted(len(names), "new file")), self._scratch() as db:
            part_markets(db, self._folder, state, self._run.run_id)
            landed = {
                name: select_rows(inputs()[name], source.files)
                for name, source in input_sources(self._folder.root, state, Window()).items()
            }
            # The reader numbers lines by their order.
            db.execute("set preserve_insertion_order = true")
            paths = [input_dir / name for name in names]
            store = Store(db, self._folder, state, self._run)
            delivery = read_delivery(db, input_dir, paths, self._folder.work / "read", landed)
            db.execute("set preserve_insertion_order = false")
            landing = self._landing = store.land(delivery.parts, inbox)
        self._problems = inbox.hashes.still_written(names) or delivery.problems
        self.notices += inbox.notices + delivery.notices + landing.notices
        if landing.questions:
            # A row that could not be read is missing too, so the reader's problems come first.
            self._refuse(self._problems or landing.questions)
        if not markets_of(state):
            remedy = "Put the day's files in it; `clearing init` writes templates."
            self._refuse(self._problems or [Problem("the folder holds no rows", remedy, file=str(input_dir))])

        reasons_for_full_build = {
            "the models or their reference data changed": state.fingerprint != self._run.fingerprint,
            "--book changed": state.chosen_book != self._options.book,
            "the set of markets changed": markets_before != markets_of(state),
        }
        for reason, applies in reasons_for_full_build.items():
            if applies and state.published_through:
                return Window(reason=reason)
        return plan_window(state, landing.changes)

    def check(self, window: Window) -> None:
        with self._building(window, refusals_only=True) as build:
            self._judge(build)

    def build(self, window: Window) -> tuple[Window, Built]:
        with self._building(window, refusals_only=bool(self._problems)) as build:
            if "derivatives" not in window.first_days or self._problems or build.book() in (None, self._state.book):
                self._judge(build)
                with self._stage("publish", "writing the marts"):
                    return window, build.export(markets_of(self._state))
        # The other kind of book has other rules, for the days already published too.
        return self.build(Window(reason="the kind of book changed"))

    def publish(self, window: Window, built: Built, history: list[Run]) -> Summary:
        state, run, root = self._state, self._run, self._folder.root
        days = sorted({day for _, day in built.cleared_days})
        with self._stage("publish"), self._scratch() as db:
            publication = Publication(db, self._folder, state, run.run_id)
            restated = publication.replace_days(built.marts, window)
            publication.add_quality_results(map(asdict, self.checked.results))
            publication.record_days(built.cleared_days, window)
            journal, exceptions = (
                [root / part.path for part in state.marts[name] if window.holds(part)]
                for name in ("journal", "exceptions")
            )
            exceptions += record_dropped_rows(db, self._folder, state, run, self._landing.dropped)
            money, kinds = money_moved(db, journal), exceptions_by_kind(db, exceptions)
            state.steps_left = steps_left(db, root, state)

        state.fingerprint, state.chosen_book, state.book = run.fingerprint, self._options.book, built.book
        self._record_end(built)
        run.first_day, run.last_day, run.days_cleared = min(days, default=None), max(days, default=None), len(days)
        run.outcome, run.finished_at, run.message = "published", now(), window.reason and f"Reopened: {window.reason}."
        state.runs = [*history, run]
        with self._stage("publish"):
            catalog = write_catalog(self._folder, state, built.reports)
            self._folder.swap_in(catalog, state.files() - self._published_files, run.run_id)
        return Summary(
            outcome="published",
            warehouse=self._folder.catalog,
            book=state.book,
            published_through=state.published_through,
            markets=list(market_progress(state)),
            run_id=run.run_id,
            files=list(run.files),
            days_cleared=days,
            reopened_because=window.reason,
            restated_figures=restated,
            money_moved=money,
            exceptions=kinds,
            notices=self.notices,
            seconds=run.seconds,
        )

    def _record_end(self, built: Built) -> None:
        state, through = self._state, self._options.through
        state.as_of, state.caught_up_at = built.as_of, None if through else self._clock
        ends = {market: [through, state.last_day(market), built.as_of.get(market)] for market in markets_of(state)}
        state.reached = {
            market: max((local(end, market) for end in each if end), default=datetime.min)
            for market, each in ends.items()
        }

    @contextmanager
    def _building(self, window: Window, refusals_only: bool) -> Iterator[Build]:
        options, state, root = self._options, self._state, self._folder.root
        work = Path(mkdtemp(prefix="build", dir=self._folder.work))
        given, carried = input_sources(root, state, window), carried_sources(root, state, window)
        options.progress(f"check: {counted(len(given), 'input table')}")
        suites = options.input_dir / SUITES_FOLDER
        self._gate.submit(
            GateRequest(
                tables={
                    name: f"{select_rows(inputs()[name], rows.files)} {rows.where}" for name, rows in given.items()
                },
                carried={name: f"select * from {parquet(rows.files)}" for name, rows in carried.items()},
                first_day=min(window.first_days.values(), default=None),
                suites_dir=suites if suites.is_dir() else None,
                docs_dir=self._folder.data_docs,
                temp_dir=work / "gate",
            )
        )
        markets = markets_of(state)
        with closing(self._engine(work)) as engine:
            with self._stage("build", window.described(markets)):
                for schema, sources in (("raw", given), ("carried", carried)):
                    for name, source in sources.items():
                        engine.expose(schema, name, source)
                build = Build(engine, Dbt(work, engine.profile, markets, self._run.fingerprint), work)
                settings = run_settings(state, window, options.through, self._clock, options.book)
                if refusals_only:
                    build.run_only(settings, [REFUSALS])
                else:
                    build.run(settings, self._gate)
            self.checked, seconds = self._gate.answer()
            self._stage.add("check", seconds)
            yield build

    def _judge(self, build: Build) -> None:
        """Bad input comes first, since it may be why a model or an invariant failed."""
        problems = list(self._problems)
        problems += not_following_from(problems, self.checked.problems)
        problems += not_following_from(problems, build.refusals())
        if problems:
            self._refuse(problems)
        build.raise_failures()

    def _refuse(self, problems: list[Problem]) -> NoReturn:
        # A file that was left out, or rows that an edit dropped, may be why something is missing.
        for notice in self.notices:
            self._options.progress(f"Note: {notice}")
        raise RefusedError(problems)

    def _engine(self, work: Path) -> Engine:
        if self._options.spark:
            return SparkEngine(work / "spark", self._options.spark.master)
        return DuckDBEngine(work / "spill", self._options.memory_limit)

    def _scratch(self) -> DuckDBPyConnection:
        return scratch.connect(self._folder.work / "spill", self._options.memory_limit)
