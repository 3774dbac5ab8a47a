"""dbt's manifest, results and log of the last runs, for lineage and observability tools."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from clearing.warehouse.folder import Folder

RUNS_KEPT = 10


@contextmanager
def keeping_artifacts(folder: Folder, run_id: int) -> Iterator[None]:
    """However the run ends. They are no part of the books, so a failure to keep them fails nothing."""
    try:
        yield
    finally:
        with suppress(OSError):
            if folder.new_artifacts.is_dir():
                _keep(folder, run_id)


def _keep(folder: Folder, run_id: int) -> None:
    kept, latest = folder.artifacts / f"run_{run_id:06}", folder.artifacts / "latest"
    folder.artifacts.mkdir(exist_ok=True)
    shutil.rmtree(kept, ignore_errors=True)
    folder.new_artifacts.rename(kept)
    # File by file, so that a tool never finds one missing or half written.
    for file in [path for path in kept.rglob("*") if path.is_file()]:
        target, link = latest / file.relative_to(kept), folder.work / "link"
        target.parent.mkdir(parents=True, exist_ok=True)
        os.link(file, link)
        link.replace(target)
    for old in sorted(folder.artifacts.glob("run_*"))[:-RUNS_KEPT]:
        shutil.rmtree(old)
