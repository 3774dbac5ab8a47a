"""The stages of one run: land, build and check, publish. Until the last rename, `state` changes only in memory."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import asdict, dataclass
from datetime import date, datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.clock import local
from clearing.base.database import scratch
from clearing.base.messages.terminal import counted
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.choice import copy_in_use
from clearing.base.project.declaration import inputs
from clearing.building.build import Built
from clearing.building.builder import Builder
from clearing.building.dbt import loading_dbt
from clearing.building.own_models.building import build_own_models
from clearing.building.own_models.restating import restate_closed_days
from clearing.building.quality.worker import start_gate
from clearing.landing.closed_days import closed_days_refusal, every_open_day, reaches_closed_days
from clearing.landing.inbox import Inbox
from clearing.landing.segments import select_rows
from clearing.landing.spans import assumed_quiet
from clearing.landing.store import Landing, Store
from clearing.landing.window import ONE_DAY, Window, input_sources, markets_of, plan_window
from clearing.reading import read_delivery
from clearing.running.alarms.log import update_alarms
from clearing.running.summary import Summary, corrections, exceptions_by_kind, money_moved, restated_amounts, rows_ahead
from clearing.warehouse.catalog import relinked_catalog, update_catalog, write_catalog
from clearing.warehouse.differences import differing_days
from clearing.warehouse.dropped_rows import record_dropped_rows
from clearing.warehouse.progress import steps_left
from clearing.warehouse.publishing import Publication
from clearing.warehouse.runs import now
from clearing.warehouse.state import OwnModels, Partition, Request, Run, State, run_of
from clearing.warehouse.undo_points import keep_undo_point


@dataclass(frozen=True)
class Options:
    request: Request
    # Whether the run may change closed days.
    reopen: bool = False
    own_models: OwnModels | None = None


class Pipeline:
    def __init__(self, options: Options, state: State, run: Run, builder: Builder) -> None:
        self._options = options
        self._state = state
        self._run = run
        self._builder = builder
        self._folder = builder.folder
        self._stage = builder.stage
        self._published_files = state.own_files()
        self._delivered_through = {
            name: max((each.last_day or date.max for each in segments), default=date.min)
            for name, segments in state.inputs.items()
        }
        self._undelivered = state
        self._problems: list[Problem] = []
        self.landing = Landing()
        self.notices: list[str] = []

    def land(self, inbox: Inbox) -> Window:
        state = self._state
        markets_before = markets_of(state)
        start_gate()
        loading_dbt()
        with self._stage("land", counted(len(inbox.new), "new file")), self._scratch() as db:
            self._undelivered = deepcopy(state) if state.closed else state
            landed = {
                name: select_rows(inputs()[name], source.files)
                for name, source in input_sources(self._folder.root, state, Window()).items()
            }
            store = Store(db, self._folder, state, self._run)
            # The reader numbers lines by their order.
            db.execute("set preserve_insertion_order = true")
            paths = [inbox.folder / name for name in inbox.new_files]
            delivery = read_delivery(
                db,
                inbox.folder,
                paths,
                self._folder.work / "read",
                landed,
                inbox.settings,
                spellings={spelling for file in state.landed if file.is_current for spelling in file.spellings},
                fetched={name: (read.table, read.path) for name, read in inbox.reads.items() if name in inbox.new},
                before_merge=store.date_ids,
            )
            db.execute("set preserve_insertion_order = false")
            self.landing = store.land(delivery.parts, inbox)
        self._problems = inbox.hashes.still_written(inbox.new_files) or delivery.problems
        self.notices += inbox.notices + delivery.notices + self.landing.notices
        if state.project != copy_in_use():
            self.notices.append(f"From now on the rules are those of {copy_in_use() or 'the shipped project'}.")
        if self.landing.questions:
            # A row that could not be read is missing too, so the reader's problems come first.
            raise RefusedError(self._problems or self.landing.questions)
        if not markets_of(state):
            remedy = "Put the day's files in it; `clearing init` writes templates."
            raise RefusedError(self._problems or [Problem("the folder holds no rows", remedy, file=str(inbox.folder))])
        return self._plan(markets_before)

    def check(self, window: Window) -> None:
        if reaches_closed_days(window, self._state):
            self.build(window)
        else:
            self._builder.check(self._state, window, self._options.request, self._problems)

    def build(self, window: Window) -> tuple[Window, Built]:
        """The window may change on the way."""
        state, builder, request = self._state, self._builder, self._options.request
        if self._problems:
            builder.check(state, window, request, self._problems)
        window, built = builder.built(state, window, request)
        if self._options.reopen or not reaches_closed_days(window, state):
            return window, built

        def is_closed(partition: Partition) -> bool:
            return window.holds(partition) and partition.is_through(state.closed)

        # If other models built the closed days, the delivery's own effect shows only beside a build without it.
        is_upgraded = bool(state.older_days) or state.fingerprint != self._run.fingerprint
        without = builder.rebuilt(self._undelivered, window).marts if is_upgraded else state.marts
        with self._scratch() as db:
            if differences := differing_days(db, self._folder.root, without, built.marts, is_closed):
                raise RefusedError(closed_days_refusal(state, window, self.landing.changes, differences))
        return builder.built(state, every_open_day(state, window.reason), request) if is_upgraded else (window, built)

    def publish(self, window: Window, built: Built, history: list[Run]) -> Summary:
        state, run, root = self._state, self._run, self._folder.root
        days = sorted({day for _, day in built.cleared_days})
        only_adds_days = not (window.reason or state.as_of) and all(
            day > (state.published_through or day) for day in days
        )
        with self._stage("publish"), self._scratch() as db:
            publication = Publication(db, self._folder, state, run.run_id)
            restated = publication.replace_days(built.marts, window)
            publication.add_quality_results(map(asdict, self._builder.checked.results))
            publication.record_days(built.cleared_days, window)
            self._record_end(window, built)
            journal, exceptions = (
                [root / part.path for part in state.marts[name] if window.holds(part)]
                for name in ("journal", "exceptions")
            )
            exceptions += record_dropped_rows(db, self._folder, state, run, self.landing.dropped)
            update_alarms(db, self._folder, state, run, self._published_files)
            state.steps_left = steps_left(db, root, state)
            summary = Summary.of("published", self._folder, state, self.notices + rows_ahead(db, exceptions))
            state.assumed_quiet = sorted({*state.assumed_quiet, *assumed_quiet(db, exceptions)})
            summary.money_moved, summary.exceptions = money_moved(db, journal), exceptions_by_kind(db, exceptions)
            log = [root / each.path for each in state.logs.get("restatements", []) if run_of(each.path) == run.run_id]
            summary.restated_figures, summary.restated_amounts = restated, restated_amounts(db, log)
            summary.corrected_accounts, summary.corrected_payments = corrections(db, log)
        summary.days_cleared, summary.reopened_because = days, window.reason
        run.first_day, run.last_day, run.days_cleared = min(days, default=None), max(days, default=None), len(days)
        run.message = run.message or (window.reason and f"Reopened: {window.reason}.")
        return self._commit(lambda: write_catalog(self._folder, state, built.reports), history, summary, only_adds_days)

    def publish_own_models(self, inbox: Inbox, history: list[Run]) -> Summary:
        """For a run in which nothing else has changed."""
        summary = Summary.of("published", self._folder, self._state, inbox.notices)
        summary.is_own_models_only = True
        return self._commit(lambda: relinked_catalog(self._folder, self._state), history, summary, only_adds_days=False)

    def _plan(self, markets_before: list[str]) -> Window:
        state = self._state
        window = plan_window(state, self.landing.changes)
        if not state.published_through:
            return window
        if state.chosen_book != self._options.request.book:
            window = Window(reason="--book changed")
        elif markets_before != markets_of(state):
            window = Window(reason="the set of markets changed")
        if state.awaits_upgrade(self._run.fingerprint):
            return every_open_day(state, "the models or their reference data changed", and_also=window)
        return window

    def _record_end(self, window: Window, built: Built) -> None:
        state, run, request = self._state, self._run, self._options.request
        kept = {market: day - ONE_DAY for market, day in window.first_days.items()}
        older = kept if state.fingerprint != run.fingerprint else state.older_days
        state.older_days = {market: min(day, kept[market]) for market, day in older.items() if market in kept}
        state.inherited = {market: min(day, kept[market]) for market, day in state.inherited.items() if market in kept}
        if last_day := state.last_day("derivatives"):
            state.zero_through |= dict.fromkeys(request.assume_zero, last_day)
        state.fingerprint, state.chosen_book, state.book = run.fingerprint, request.book, built.book
        state.project = copy_in_use()
        state.as_of, state.caught_up_at = built.as_of, None if request.end else request.clock
        ends = {market: [request.end, state.last_day(market), built.as_of.get(market)] for market in markets_of(state)}
        state.reached = {
            market: max((local(end, market) for end in each if end), default=datetime.min)
            for market, each in ends.items()
        }
        run.request, run.as_of = request, state.as_of
        run.last_days = {market: days[-1] for market, days in state.cleared_days.items()}

    def _commit(self, draft: Callable[[], Path], history: list[Run], summary: Summary, only_adds_days: bool) -> Summary:
        state, run, wanted = self._state, self._run, self._options.own_models
        built_before, state.own_models = state.own_models, None
        run.outcome, run.finished_at = "published", now()
        state.runs = [*history, run]
        with self._stage("publish"):
            if run.command == "refresh":
                keep_undo_point(self._folder, state, self._published_files, run.run_id)
            catalog = draft()
        if wanted:
            continued = built_before if built_before == wanted and only_adds_days else None
            with self._stage("build", f"your models in {wanted.folder}"):
                revised = self._revised_inputs()
                summary.notices += build_own_models(self._builder, catalog, state, wanted, continued, revised)
                is_reopened = bool(summary.reopened_because) and self._options.reopen
                restated = restate_closed_days(self._folder, state, built_before, run.run_id, is_reopened)
            if restated:
                figures = counted(restated, "figure")
                summary.notices.append(f"Your models changed {figures} of closed days (marts.restatements).")
            summary.own_models = sorted(state.own_models.marts if state.own_models else ())
            run.finished_at = now()
            update_catalog(catalog, self._folder, state)
        with self._stage("publish"):
            self._folder.swap_in(catalog, state.files_of_run(run.run_id), run.run_id)
        summary.run_id, summary.files, summary.seconds = run.run_id, list(run.files), run.seconds
        return summary

    def _revised_inputs(self) -> list[str]:
        """Those to which this run did more than add rows of later dates, even if the rows were not yet cleared."""
        return [
            change.table
            for change in self.landing.changes
            if change.corrected
            or change.dropped
            or (change.added and (change.first_day or date.min) <= self._delivered_through.get(change.table, date.min))
        ]

    def _scratch(self) -> DuckDBPyConnection:
        return scratch.connect(self._folder.work / "spill", self._builder.memory_limit)
