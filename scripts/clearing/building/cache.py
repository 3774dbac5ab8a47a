"""The user's cache of what dbt has parsed or compiled. Any file in it may go at any time."""

import hashlib
import os
import shutil
import sys
from importlib.metadata import version
from pathlib import Path

from clearing import __version__

FILES_KEPT = 32
# Raised when a plan is made or read differently.
LAYOUT = 2


def cache_file(*key: object) -> Path:
    releases = (__version__, LAYOUT, sys.version, version("dbt-core"), version("dbt-duckdb"))
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    return Path(home, "clearing", "dbt", hashlib.sha256(repr((key, releases)).encode()).hexdigest()[:24])


def keep(file: Path, cached: Path) -> None:
    cached.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Refreshes of other warehouses may be reading it.
    draft = cached.with_suffix(f".{os.getpid()}")
    shutil.copy2(file, draft)
    draft.replace(cached)
    for stale in sorted(cached.parent.iterdir(), key=os.path.getmtime)[:-FILES_KEPT]:
        stale.unlink()
