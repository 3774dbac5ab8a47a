"""What every command that changes a warehouse does around its work: the lock, the record, and the clearing up."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial

import duckdb

from clearing.base.failures import FailedError
from clearing.base.messages.terminal import problem_lines
from clearing.base.problems import RefusedError
from clearing.warehouse import format_1
from clearing.warehouse.catalog import update_catalog
from clearing.warehouse.folder import Folder
from clearing.warehouse.integrity import damaged_files
from clearing.warehouse.runs import RunLog, next_run, now
from clearing.warehouse.state import Run, State

DAMAGED_FILES_SHOWN = 10


class DamagedError(FailedError):
    outcome = "damaged"


@contextmanager
def holding(folder: Folder) -> Iterator[State]:
    """Locks the warehouse. Before and after, removes whatever its catalog does not name."""
    with _plain_failures(), folder.locked():
        state = folder.load_state()
        published = state.files()
        folder.clean_up(published)
        catalog = folder.catalog_identity()
        try:
            if format_1.needs_migration(state):
                _migrate(folder, state)
            yield state
        except (duckdb.Error, OSError, FailedError) as error:
            # Whichever layer stumbled on a damaged file, its own words would not say what to do.
            if not isinstance(error, DamagedError | duckdb.OutOfMemoryException):
                with suppress(OSError):
                    saved = folder.load_state()
                    stop_if_damaged(folder, saved, saved.own_files())
            raise
        finally:
            # The outcome is settled by now, and the next run tries again.
            with suppress(OSError, FailedError):
                folder.clean_up(published if folder.catalog_identity() == catalog else folder.load_state().files())


def _migrate(folder: Folder, state: State) -> None:
    """In a copy of the catalog, so the warehouse changes only if the command publishes."""
    run_id = next_run(RunLog(folder).history(state), state.fingerprint).run_id
    views = format_1.migrate(state, folder.root, folder.work, partial(folder.adopt, run_id=run_id))
    copy = shutil.copyfile(folder.catalog, folder.work / "migrated.duckdb")
    update_catalog(copy, folder, state, views)
    folder.basis = copy


def stop_if_damaged(folder: Folder, state: State, paths: set[str]) -> None:
    if faults := damaged_files(folder.root, state, paths):
        lines = [f"  {path} {fault}" for path, fault in faults.items()][:DAMAGED_FILES_SHOWN]
        remedy = f"Run `clearing verify --repair --warehouse {folder.root}`, or restore the files from a backup."
        raise DamagedError("\n".join(["The store is damaged; nothing was published.", *lines, remedy]))


@contextmanager
def failure_logged(log: RunLog, run: Run) -> Iterator[None]:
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


@contextmanager
def _plain_failures() -> Iterator[None]:
    try:
        yield
    except duckdb.OutOfMemoryException as error:
        reason = str(error).splitlines()[0]
        raise FailedError(f"Nothing was published. {reason}\nFree some disk space, or raise --memory-limit.") from error
    except (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        raise FailedError(f"Nothing was published, as a file could not be read or written: {error}") from error
