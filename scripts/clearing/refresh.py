"""`refresh` and `check` as library functions: the lock, the record of the run, and the case of nothing new."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from clearing.building.engine import Spark
from clearing.building.gate import LocalGate, WorkerGate
from clearing.clock import local, present
from clearing.failures import FailedError
from clearing.landing.inbox import Inbox, scan
from clearing.pipeline import Options, Pipeline
from clearing.problems import RefusedError
from clearing.project import fingerprint
from clearing.quality import QualityWarning
from clearing.settings import load_settings
from clearing.summary import Summary
from clearing.terminal import problem_lines
from clearing.warehouse.catalog import relinked_catalog
from clearing.warehouse.folder import Folder
from clearing.warehouse.progress import market_progress
from clearing.warehouse.runs import RunLog, Stages, next_run, now
from clearing.warehouse.state import Run, State


def refresh(
    input_dir: Path,
    warehouse_dir: Path,
    through: date | None = None,
    book: str | None = None,
    *,
    add: Sequence[str] = (),
    replace: Sequence[str] = (),
    settings_file: Path | None = None,
    memory_limit: str | None = None,
    spark: Spark | None = None,
    progress: Callable[[str], None] = lambda _: None,
    gate_in_worker: bool = False,
) -> Summary:
    """Lands, checks, builds, tests and publishes. Raises RefusedError or FailedError with nothing changed.

    `through` is the last day, or a datetime: the last moment, in each market's own time unless it has a zone.
    `book` is `member`, `market` or `auto`; None keeps the last run's choice.
    """
    folder, settings = Folder(warehouse_dir), load_settings(input_dir, settings_file)
    with _holding(folder) as state:
        log = RunLog(folder)
        history = log.history(state)
        run = next_run(history, fingerprint())
        options = Options(
            input_dir.resolve(), through, _chosen(book, state), memory_limit, progress, spark, settings, add, replace
        )
        with _failure_logged(log, run):
            suites_before = state.suites
            with Stages(run, progress)("land"):
                inbox = _scan(options, folder, state, run)
            if _has_work(options, state, run) or state.suites != suites_before:
                log.save(run)
                with closing(WorkerGate() if gate_in_worker else LocalGate()) as gate:
                    pipeline = Pipeline(options, folder, state, run, gate)
                    summary = pipeline.publish(*pipeline.build(pipeline.land(inbox)), history)
                with suppress(OSError):
                    log.clear()
            else:
                summary = Summary(
                    "unchanged",
                    folder.catalog,
                    state.book,
                    state.published_through,
                    notices=inbox.notices,
                    markets=list(market_progress(state)),
                )
                if state.home != str(folder.root):
                    folder.swap_in(relinked_catalog(folder, folder.load_state()), [], run.run_id)
                if history[-1].outcome not in ("published", "unchanged"):
                    run.outcome, run.finished_at = "unchanged", now()
                    log.save(run)
    for each in summary.markets:
        if (
            through
            and (end := each.as_of or each.cleared_through)
            and local(through, each.market) < local(end, each.market)
        ):
            summary.notices.append(f"--through {through} takes nothing back: {end} is published.")
            break
    return summary


def check(
    input_dir: Path,
    warehouse_dir: Path | None = None,
    through: date | None = None,
    book: str | None = None,
    *,
    add: Sequence[str] = (),
    replace: Sequence[str] = (),
    settings_file: Path | None = None,
    memory_limit: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
    gate_in_worker: bool = False,
) -> tuple[list[str], list[QualityWarning]]:
    """Raises RefusedError as `refresh` would, alone or on top of a warehouse. Returns the notices and warnings."""
    if warehouse_dir and not warehouse_dir.is_dir():
        raise FailedError(f"There is no warehouse in {warehouse_dir}. Leave out --warehouse to check the files alone.")
    settings = load_settings(input_dir, settings_file)
    with TemporaryDirectory(prefix="clearing-") as empty:
        folder = Folder(warehouse_dir or Path(empty))
        with _holding(folder) as state, closing(WorkerGate() if gate_in_worker else LocalGate()) as gate:
            run = next_run(RunLog(folder).history(state), fingerprint())
            options = Options(
                input_dir.resolve(), through, _chosen(book, state), memory_limit, progress, None, settings, add, replace
            )
            pipeline = Pipeline(options, folder, state, run, gate)
            pipeline.check(pipeline.land(_scan(options, folder, state, run)))
            return pipeline.notices, pipeline.checked.warnings


@contextmanager
def _holding(folder: Folder) -> Iterator[State]:
    """Locks the warehouse. Before and after, removes whatever its catalog does not name."""
    with _plain_failures(), folder.locked():
        state = folder.load_state()
        published = state.files()
        folder.clean_up(published)
        catalog = folder.catalog_identity()
        try:
            yield state
        finally:
            # The outcome is settled by now, and the next run tries again.
            with suppress(OSError, FailedError):
                folder.clean_up(published if folder.catalog_identity() == catalog else state.files())


@contextmanager
def _plain_failures() -> Iterator[None]:
    try:
        yield
    except duckdb.OutOfMemoryException as error:
        reason = str(error).splitlines()[0]
        raise FailedError(f"Nothing was published. {reason}\nFree some disk space, or raise --memory-limit.") from error
    except (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        raise FailedError(f"Nothing was published, as a file could not be read or written: {error}") from error


@contextmanager
def _failure_logged(log: RunLog, run: Run) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        run.outcome, run.message = "failed", str(error)
        if isinstance(error, RefusedError):
            run.outcome, run.message = "refused", "\n".join(problem_lines(error.problems)).strip()
        run.first_day, run.last_day, run.days_cleared, run.finished_at = None, None, 0, now()
        # On a full disk this fails too, and the run shows as interrupted.
        with suppress(OSError):
            log.save(run)
        raise


def _scan(options: Options, folder: Folder, state: State, run: Run) -> Inbox:
    inbox = scan(options.input_dir, folder, state, options.settings, options.add, options.replace)
    run.files = inbox.new
    return inbox


def _chosen(book: str | None, state: State) -> str | None:
    return None if book == "auto" else book or state.chosen_book


def _has_work(options: Options, state: State, run: Run) -> bool:
    if run.files or not state.reached or (state.fingerprint, state.chosen_book) != (run.fingerprint, options.book):
        return True
    if options.through:
        return any(local(options.through, market) > reached for market, reached in state.reached.items())
    if state.caught_up_at is None:
        return True
    return any(
        local(state.caught_up_at, market) < step.due_at <= local(present(), market)
        for market, steps in state.steps_left.items()
        for step in steps
    )
