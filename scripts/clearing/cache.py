"""The user's cache of what is the same every night, such as dbt's compiled SQL. Any file in it may go at any time."""

import hashlib
import os
import shutil
import sys
from importlib.metadata import version
from pathlib import Path

from clearing import __version__

# Of each kind.
FILES_KEPT = 32
# Raised when a cached file is made or read differently.
LAYOUT = 3


def cache_file(kind: str, *key: object) -> Path:
    releases = (__version__, LAYOUT, sys.version, *map(version, ("dbt-core", "dbt-duckdb", "duckdb")))
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    return Path(home, "clearing", kind, hashlib.sha256(repr((key, releases)).encode()).hexdigest()[:24])


def keep(file: Path, cached: Path) -> None:
    cached.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Refreshes of other warehouses may be reading it.
    draft = cached.with_suffix(f".{os.getpid()}")
    shutil.copy2(file, draft)
    draft.replace(cached)
    for stale in sorted(cached.parent.iterdir(), key=os.path.getmtime)[:-FILES_KEPT]:
        stale.unlink()
