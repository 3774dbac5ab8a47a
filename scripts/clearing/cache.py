"""The user's cache of what is the same every night, such as dbt's compiled SQL. Any file in it may go at any time."""

import hashlib
import os
import pickle
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import TypeVar, cast

from clearing import __version__

# Of each kind.
FILES_KEPT = 32
# Raised when a cached file is made or read differently.
LAYOUT = 3

T = TypeVar("T")


def cache_file(kind: str, *key: object) -> Path:
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    return Path(home, "clearing", kind, hashlib.sha256(repr((key, _releases())).encode()).hexdigest()[:24])


def remembered(cached: Path, make: Callable[[], T]) -> T:
    """The object in the file. Whatever is wrong with that, the object is made again."""
    with suppress(Exception):
        return cast(T, pickle.loads(cached.read_bytes()))
    made = make()
    with suppress(OSError):
        _replace(cached, lambda draft: draft.write_bytes(pickle.dumps(made)))
    return made


def keep(file: Path, cached: Path) -> None:
    _replace(cached, lambda draft: shutil.copy2(file, draft))


def _replace(cached: Path, write: Callable[[Path], object]) -> None:
    cached.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Refreshes of other warehouses may be reading it.
    draft = cached.with_suffix(f".{os.getpid()}")
    write(draft)
    draft.replace(cached)
    for stale in sorted(cached.parent.iterdir(), key=os.path.getmtime)[:-FILES_KEPT]:
        stale.unlink()


@cache
def _releases() -> tuple[object, ...]:
    return __version__, LAYOUT, sys.version, *map(version, ("dbt-core", "dbt-duckdb", "duckdb"))
