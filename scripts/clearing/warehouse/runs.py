"""The record of runs. Those that published nothing wait in a side log for the next publication."""

import getpass
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime

from pydantic import TypeAdapter

from clearing.base.messages.terminal import printable
from clearing.version import VERSION
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import Run, State

RUN_JSON = TypeAdapter(Run)
STAGES = ("land", "build", "check", "publish")


class RunLog:
    def __init__(self, folder: Folder) -> None:
        self._folder = folder.private / "runs"

    def history(self, state: State, is_running: bool = False) -> list[Run]:
        """Every run in order. One that never wrote its end was killed, unless it is running now."""
        runs = {}
        for path in self._folder.glob("*.json"):
            with suppress(OSError, ValueError):
                run = RUN_JSON.validate_json(path.read_bytes())
                runs[run.run_id] = run
        runs |= {run.run_id: run for run in state.runs}
        for run in runs.values():
            if run.outcome == "running" and not (is_running and run.run_id == max(runs)):
                run.outcome = "interrupted"
        return [runs[run_id] for run_id in sorted(runs)]

    def save(self, run: Run) -> None:
        self._folder.mkdir(exist_ok=True)
        draft = self._folder / "draft"
        draft.write_bytes(RUN_JSON.dump_json(run))
        draft.replace(self._folder / f"{run.run_id}.json")

    def clear(self) -> None:
        for path in self._folder.glob("*.json"):
            path.unlink()


def next_run(history: list[Run], fingerprint: str, reason: str | None = None) -> Run:
    run_id = history[-1].run_id + 1 if history else 1
    return Run(run_id, now(), VERSION, fingerprint, user_name=_user_name(), reason=reason and printable(reason))


def last_refresh(history: list[Run]) -> Run | None:
    """The last that ended. If it published nothing, an acknowledgement or a close since then has not mended that."""
    return next((run for run in reversed(history) if run.command == "refresh" and run.outcome != "running"), None)


def _user_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        # A container may run under a number that has no name.
        return str(os.getuid())


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


class Stages:
    """Announces each stage of a run, and adds up its seconds."""

    def __init__(self, run: Run, announce: Callable[[str], None]) -> None:
        self._run = run
        self.announce = announce

    @contextmanager
    def __call__(self, stage: str, doing: str | None = None) -> Iterator[None]:
        if doing:
            self.announce(f"{stage}: {doing}")
        started = time.monotonic()
        try:
            yield
        finally:
            self.add(stage, time.monotonic() - started)

    def add(self, stage: str, seconds: float) -> None:
        self._run.seconds[stage] = round(self._run.seconds.get(stage, 0) + seconds, 3)
