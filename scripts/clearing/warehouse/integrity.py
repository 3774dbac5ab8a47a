"""Whether the stored files are as they were written."""

import hashlib
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from clearing.warehouse.state import State


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def record_hashes(root: Path, state: State) -> None:
    """A file is hashed once, when it is first published."""
    paths = sorted(state.files())
    new = [path for path in paths if path not in state.hashes]
    with ThreadPoolExecutor() as pool:
        known = state.hashes | dict(zip(new, pool.map(sha256, (root / path for path in new)), strict=True))
    state.hashes = {path: known[path] for path in paths}


def damaged_files(root: Path, state: State, paths: Iterable[str]) -> dict[str, str]:
    """What is wrong with each of these files that is not sound."""
    with ThreadPoolExecutor() as pool:
        faults = pool.map(lambda path: (path, _fault(root / path, state.hashes.get(path))), sorted(paths))
    return {path: fault for path, fault in faults if fault}


def _fault(path: Path, recorded: str | None) -> str | None:
    try:
        return None if sha256(path) == recorded else "differs from its recorded hash"
    except FileNotFoundError:
        return "is missing"
    except OSError:
        return "cannot be read"
