"""`clearing init --project`: a dbt project of one's own, with no checkout."""

import shlex
import shutil
from pathlib import Path

from clearing.base.failures import FailedError
from clearing.base.project.files import PROJECT_DIR

PARTS = (
    "dbt_project.yml",
    "profiles.yml",
    "selectors.yml",
    "analyses",
    "macros",
    "models",
    "seeds",
    "tests/invariants",
)


def write_project(folder: Path) -> list[str]:
    """Copies the shipped project, and returns what to tell the user."""
    if taken := [part for part in PARTS if (folder / part).exists()]:
        raise FailedError(
            f"{folder} already has {', '.join(taken)}. Name a new folder, so that nothing is overwritten."
        )
    try:
        for part in PARTS:
            source = PROJECT_DIR / part
            # File by file, since an installation may be read-only and the copy must not be.
            for file in [source] if source.is_file() else filter(Path.is_file, source.rglob("*")):
                copy = folder / file.relative_to(PROJECT_DIR)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
    except OSError as error:
        raise FailedError(f"The project could not be written in {folder}: {error}") from error
    return [
        f"Wrote a dbt project and its profile in {folder}. To build the demo book:",
        f"  cd {shlex.quote(str(folder))} && dbt build",
        "To clear your own tables, load them into the schema `raw` of clearing.duckdb there, and run:",
        "  dbt build --vars '{clearing_inputs: tables}'",
        f"Or to have a warehouse cleared by it: clearing refresh --input DIR --project {shlex.quote(str(folder))}",
    ]
