"""An undo, a close, a repair or an acknowledgement is a run of its own in `marts.runs`."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from clearing.base.project.choice import chosen_project
from clearing.base.project.files import fingerprint, using_project
from clearing.warehouse import published_catalog
from clearing.warehouse.folder import Folder
from clearing.warehouse.holding import holding
from clearing.warehouse.runs import RunLog, next_run, now
from clearing.warehouse.state import Run, State


@dataclass
class Upkeep:
    folder: Folder
    state: State
    history: list[Run]
    run: Run

    def record(self, message: str) -> None:
        """Call it before the catalog is written."""
        self.run.outcome, self.run.finished_at, self.run.message = "published", now(), message
        self.state.runs = [*self.history, self.run]

    def commit(self, catalog: Path) -> None:
        self.folder.swap_in(catalog, self.state.files_of_run(self.run.run_id), self.run.run_id)
        with suppress(OSError):
            RunLog(self.folder).clear()


@contextmanager
def upkeep(warehouse_dir: Path, command: str, reason: str | None = None) -> Iterator[Upkeep]:
    folder = Folder(warehouse_dir)
    if not folder.store.is_dir():
        published_catalog(warehouse_dir)
    with holding(folder) as state, using_project(chosen_project(state.project)):
        published_catalog(warehouse_dir)
        history = RunLog(folder).history(state)
        run = next_run(history, fingerprint(), reason)
        run.command = command
        yield Upkeep(folder, state, history, run)
