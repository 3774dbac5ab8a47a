"""Tells the new and changed files of the input folder from those seen before, by content."""

import json
import os
import time
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from clearing.problems import Problem, RefusedError
from clearing.reading.grid import Origin
from clearing.reading.layout.naming import is_leftover, named_inputs
from clearing.warehouse.integrity import sha256
from clearing.warehouse.state import LandedFile, State

# A file written twice within one tick of a coarse clock keeps its timestamps, so a recent one is not trusted.
SETTLED_NANOSECONDS = 3_000_000_000


class Hashes:
    """Content hashes by file name. As in git, a file whose size, times and inode are as before is not read again."""

    def __init__(self, folder: Path, files: list[Path], cache_file: Path | None = None) -> None:
        self._folder = folder
        self._signatures: dict[str, str] = {}
        self.by_name: dict[str, str] = {}
        cached: dict[str, str] = {}
        with suppress(OSError, ValueError):
            cached = json.loads(cache_file.read_bytes()) if cache_file else {}
        settled, problems = {}, []
        for path in files:
            name = path.relative_to(folder).as_posix()
            if (spelled := os.fsencode(name).decode(errors="backslashreplace")) != name:
                problems.append(Problem("the file's name is not in UTF-8", "Rename it.", file=spelled))
                continue
            try:
                is_settled = time.time_ns() - path.stat().st_ctime_ns > SETTLED_NANOSECONDS
                signature = self._signatures[name] = _signature(path)
                self.by_name[name] = cached.get(signature) or sha256(path)
            except OSError as error:
                cause, remedy = "the file cannot be opened", "Make it readable, or take it out of the folder."
                problems.append(Problem(cause, remedy, file=name, value=error.strerror))
            else:
                if is_settled:
                    settled[signature] = self.by_name[name]
        if problems:
            raise RefusedError(problems)
        if cache_file and settled != cached:
            with suppress(OSError):
                cache_file.write_text(json.dumps(settled), encoding="utf-8")

    def still_written(self, names: list[str]) -> list[Problem]:
        """Files that changed after they were hashed: what was read may be half of one."""
        return [
            Problem("the file changed while it was being read", "Run again once it is complete.", file=name)
            for name in names
            if not (self._folder / name).exists() or _signature(self._folder / name) != self._signatures[name]
        ]


def new_files(state: State, hashes: dict[str, str], asked_for: Collection[str] = ()) -> list[str]:
    """The names to read. Records every file as seen, and follows landed files that were renamed.

    A file that was undone, or is a copy of an old version, is read only if it is `asked_for`.
    """
    names_by_hash: dict[str, list[str]] = {}
    for name, digest in hashes.items():
        if not is_leftover(name):
            names_by_hash.setdefault(digest, []).append(name)

    known = {name for name, digest in hashes.items() if state.seen.get(name) == digest}
    for landed in state.landed:
        copies = [name for name in names_by_hash.get(landed.sha256, []) if _name_the_same_table(name, landed.file)]
        known.update(name for name in copies if name not in state.seen)
        if copies and landed.file not in copies and landed.is_current:
            landed.file = copies[0]
            known.add(landed.file)
    state.seen |= hashes
    known -= left_out(state, hashes).keys() & set(asked_for)
    return [name for name in hashes if name not in known]


def left_out(state: State, hashes: dict[str, str]) -> dict[str, LandedFile]:
    """The files whose bytes are those of a version that is no longer in force."""
    in_force = {landed.sha256 for landed in state.landed if landed.is_current}
    former = {landed.sha256: landed for landed in state.landed if landed.sha256 not in in_force and landed.content.rows}
    return {name: former[digest] for name, digest in hashes.items() if digest in former and not is_leftover(name)}


def _name_the_same_table(name: str, other: str) -> bool:
    """Equal bytes are not always a copy: calendar.csv and kase_calendar.csv are different inputs."""
    return name == other or named_inputs(Origin(name)) == named_inputs(Origin(other))


def _signature(path: Path) -> str:
    stat = path.stat()
    return f"{stat.st_size} {stat.st_mtime_ns} {stat.st_ctime_ns} {stat.st_ino} {path}"
