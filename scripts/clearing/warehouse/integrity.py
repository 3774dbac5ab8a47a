"""Whether the stored files are as they were written."""

import hashlib
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import duckdb

from clearing.database.sql import parquet
from clearing.warehouse.state import State


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def record_hashes(root: Path, state: State) -> None:
    """A file is hashed once, when it is first published. One from format 1 is hashed as it is found."""
    paths = sorted(state.files())
    new = [path for path in paths if path not in state.hashes]
    with ThreadPoolExecutor() as pool:
        known = state.hashes | dict(zip(new, pool.map(_hash_if_whole, (root / path for path in new)), strict=True))
    state.hashes = {path: digest for path in paths if (digest := known[path])}


def _hash_if_whole(path: Path) -> str | None:
    with suppress(FileNotFoundError):
        return sha256(path) if _ends_whole(path) else None
    return None


def damaged_files(root: Path, state: State, paths: Iterable[str]) -> dict[str, str]:
    """What is wrong with each of these files that is not sound."""
    return {path: fault for path in sorted(paths) if (fault := _fault(root / path, state.hashes.get(path)))}


def _fault(path: Path, recorded: str | None) -> str | None:
    try:
        if recorded:
            return None if sha256(path) == recorded else "differs from its recorded hash"
        path.stat()
        with duckdb.connect() as db:
            db.execute(f"select max(hash(stored)) from {parquet([path])} as stored").fetchall()
    except FileNotFoundError:
        return "is missing"
    except (OSError, duckdb.Error):
        return "cannot be read"
    return None


def _ends_whole(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 4))
        return path.suffix != ".parquet" or file.read() == b"PAR1"
