"""Tells the new and changed files of the input folder from those seen before, by content."""

import json
import os
import time
from contextlib import suppress
from pathlib import Path

from clearing.base.problems import Problem, RefusedError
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


def new_files(state: State, hashes: dict[str, str]) -> tuple[list[str], dict[str, list[LandedFile]]]:
    """The names to read, and the versions that were renamed, by their new names. Records every file as seen.

    Only a rename is not read. A copy of an old file is judged like any other file.
    """
    names_by_hash: dict[str, list[str]] = {}
    for name, digest in hashes.items():
        if not is_leftover(name):
            names_by_hash.setdefault(digest, []).append(name)
    changed = {name for name, digest in hashes.items() if state.seen.get(name) != digest}

    renamed: dict[str, list[LandedFile]] = {}
    for landed in state.landed:
        copies = names_by_hash.get(landed.sha256, [])
        if landed.file not in copies and not landed.is_gone and landed.replaced_in_run is None:
            for name in [name for name in copies if _may_be_renamed(landed, name, changed)][:1]:
                landed.file = name
                renamed.setdefault(name, []).append(landed)
        landed.is_gone = not copies
    # A name's last version is the one that its next is compared with.
    state.landed.sort(key=lambda landed: landed in renamed.get(landed.file, ()))
    state.seen |= hashes
    return [name for name in hashes if name in changed and name not in renamed], renamed


def undone_files(state: State, hashes: dict[str, str]) -> list[str]:
    """They stay out until they change, or a flag asks for them."""
    in_force = {(landed.file, landed.sha256) for landed in state.landed if landed.is_current}
    undone = {(landed.file, landed.sha256) for landed in state.landed if landed.undone_in_run} - in_force
    return [name for name, digest in hashes.items() if (name, digest) in undone]


def _may_be_renamed(landed: LandedFile, name: str, changed: set[str]) -> bool:
    """Equal bytes need not be one file: all empty files are alike, and so may be calendar.csv and kase_calendar.csv."""
    if not landed.content.rows:
        return name in changed and Path(name).name == Path(landed.file).name
    return name in changed and named_inputs(Origin(name)) == named_inputs(Origin(landed.file))


def _signature(path: Path) -> str:
    stat = path.stat()
    return f"{stat.st_size} {stat.st_mtime_ns} {stat.st_ctime_ns} {stat.st_ino} {path}"
