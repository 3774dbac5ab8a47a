"""`refresh` and `check` as library functions: the lock, the record of the run, and the case of nothing new."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from clearing.base.clock import local
from clearing.base.failures import FailedError
from clearing.base.postgres.lookalikes import is_address
from clearing.base.problems import RefusedError
from clearing.base.project.choice import chosen_project, copy_in_use
from clearing.base.project.files import fingerprint, using_project
from clearing.building.builder import Builder
from clearing.building.engine import Spark
from clearing.building.own_models.files import wanted_models
from clearing.building.quality.records import QualityWarning
from clearing.landing.inbox import Inbox, Sources, scan
from clearing.landing.request import make_request
from clearing.reading.delivery import as_folder
from clearing.running.pipeline import Options, Pipeline
from clearing.running.summary import Summary
from clearing.warehouse.artifacts import keeping_artifacts
from clearing.warehouse.catalog import relinked_catalog
from clearing.warehouse.folder import Folder
from clearing.warehouse.holding import failure_logged, holding
from clearing.warehouse.runs import RunLog, Stages, last_refresh, next_run, now
from clearing.warehouse.state import Request, Run, State


def refresh(
    input_dir: Path | str,
    warehouse_dir: Path | str,
    through: date | None = None,
    book: str | None = None,
    *,
    assume_zero: str | Sequence[str] | None = None,
    add: Sequence[str] = (),
    replace: Sequence[str] = (),
    reopen: bool = False,
    reason: str | None = None,
    project: Path | str | None = None,
    models_dir: Path | str | None = None,
    drop_models: bool = False,
    full_read: bool = False,
    settings_file: Path | str | None = None,
    memory_limit: str | None = None,
    spark: Spark | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Summary:
    """Lands, checks, builds, tests and publishes. Raises RefusedError or FailedError with nothing changed.

    `input_dir` is a folder, or a PostgreSQL address as text.
    `through` is the last day, or a datetime: the last moment, in each market's own time unless it has a zone.
    `book` is `member`, `market` or `auto`; None keeps the last run's choice.
    The other arguments are the flags of the command, which docs/operations.md lists.
    """
    folder, sources = Folder(warehouse_dir), Sources.of(input_dir, settings_file, add, replace, full_read)
    with holding(folder) as state:
        log = RunLog(folder)
        history = log.history(state)
        run = next_run(history, state.fingerprint, reason)
        stage = Stages(run, progress)
        with (
            failure_logged(log, run),
            keeping_artifacts(folder, run.run_id),
            using_project(chosen_project(state.project, project, sources.settings)),
        ):
            run.fingerprint = fingerprint()
            own_models = None if drop_models else wanted_models(models_dir, sources.settings, state)
            options = Options(make_request(state, sources.settings, through, book, assume_zero), reopen, own_models)
            checks_before = state.suites
            with stage("land"):
                inbox = scan(sources, folder, state, run, own_models or state.own_models)
            has_work = _has_work(options.request, state, run) or state.suites != checks_before
            if has_work or own_models != state.own_models:
                log.save(run)
                builder = Builder(folder, stage, memory_limit, spark, inbox.suites_dir, folder.data_docs)
                with _noting(Pipeline(options, state, run, builder), progress) as pipeline:
                    if has_work:
                        summary = pipeline.publish(*pipeline.build(pipeline.land(inbox)), history)
                    else:
                        summary = pipeline.publish_own_models(inbox, history)
                with suppress(OSError):
                    log.clear()
            else:
                summary = _unchanged(folder, state, inbox, run, history)
    for each in summary.markets:
        end = each.as_of or each.cleared_through
        if through and end and local(through, each.market) < local(end, each.market):
            summary.notices.append(f"--through {through} takes nothing back: {end} is published. `clearing undo` does.")
            break
    return summary


def check(
    input_dir: Path | str,
    warehouse_dir: Path | str | None = None,
    through: date | None = None,
    book: str | None = None,
    *,
    assume_zero: str | Sequence[str] | None = None,
    add: Sequence[str] = (),
    replace: Sequence[str] = (),
    reopen: bool = False,
    project: Path | str | None = None,
    full_read: bool = False,
    settings_file: Path | str | None = None,
    memory_limit: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> tuple[list[str], list[QualityWarning]]:
    """Raises RefusedError as `refresh` would, alone or on top of a warehouse. Returns the notices and warnings."""
    if warehouse_dir and not Path(warehouse_dir).is_dir():
        raise FailedError(f"There is no warehouse in {warehouse_dir}. Leave out --warehouse to check the files alone.")
    is_database = isinstance(input_dir, str) and is_address(input_dir)
    opened = nullcontext(input_dir) if is_database else as_folder(Path(input_dir))
    with opened as given, TemporaryDirectory(prefix="clearing-") as empty:
        folder, sources = (
            Folder(warehouse_dir or empty),
            Sources.of(given, settings_file, add, replace, full_read),
        )
        with holding(folder) as state, using_project(chosen_project(state.project, project, sources.settings)):
            run = next_run(RunLog(folder).history(state), fingerprint())
            inbox = scan(sources, folder, state, run, wanted_models(None, sources.settings, state))
            builder = Builder(folder, Stages(run, progress), memory_limit, None, inbox.suites_dir, folder.data_docs)
            options = Options(make_request(state, sources.settings, through, book, assume_zero), reopen)
            with _noting(Pipeline(options, state, run, builder), progress) as pipeline:
                pipeline.check(pipeline.land(inbox))
            return pipeline.notices, builder.checked.warnings


@contextmanager
def _noting(pipeline: Pipeline, progress: Callable[[str], None]) -> Iterator[Pipeline]:
    """A file that was left out, or rows that an edit dropped, may be why a refusal finds something missing."""
    try:
        yield pipeline
    except RefusedError:
        for notice in pipeline.notices:
            progress(f"Note: {notice}")
        raise


def _has_work(request: Request, state: State, run: Run) -> bool:
    if run.files or not state.reached or state.awaits_upgrade(run.fingerprint) or state.chosen_book != request.book:
        return True
    if state.project != copy_in_use():
        return True
    last = state.last_request()
    if state.fingerprint != run.fingerprint or (last.assume_zero, last.expect) != (request.assume_zero, request.expect):
        return True
    if request.end:
        return any(local(request.end, market) > reached for market, reached in state.reached.items())
    if state.caught_up_at is None or _has_weekend_session_ended(request, state):
        return True
    return any(
        local(state.caught_up_at, market) < step.due_at <= local(request.clock, market)
        for market, steps in state.steps_left.items()
        for step in steps
    )


def _has_weekend_session_ended(request: Request, state: State) -> bool:
    """Its report is due once its date is over, though the timeline has no step on that date."""
    as_of, steps = state.as_of.get("derivatives"), state.steps_left.get("derivatives")
    if not (as_of and steps and as_of.date() < min(steps[0].due_at, local(request.clock, "derivatives")).date()):
        return False
    return any(each.last_day and each.last_day >= as_of.date() for each in state.inputs.get("trades", []))


def _unchanged(folder: Folder, state: State, inbox: Inbox, run: Run, history: list[Run]) -> Summary:
    if state.home != str(folder.root):
        folder.swap_in(relinked_catalog(folder, folder.load_state()), [], run.run_id)
    if (last := last_refresh(history)) and last.outcome not in ("published", "unchanged"):
        run.outcome, run.finished_at = "unchanged", now()
        RunLog(folder).save(run)
    return Summary.of("unchanged", folder, state, inbox.notices)
