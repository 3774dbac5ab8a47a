"""Where the dbt project is, and how its YAML is read without starting dbt."""

import hashlib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the project inside the package; a checkout keeps it at the top.
_SHIPPED = _PACKAGE / "dbt_project" if (_PACKAGE / "dbt_project").is_dir() else _PACKAGE.parents[1]
PROJECT_DIR = Path(os.environ.get("CLEARING_PROJECT_DIR") or _SHIPPED).resolve()
DEMO_DIR = PROJECT_DIR / "seeds" / "demo"


def read_yaml(path: Path) -> Any:
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)) or {}


def yaml_entries(folder: str, section: str) -> Iterator[tuple[Path, dict[str, Any]]]:
    """Each entry of `section` in the YAML files under a folder of the project, with its file."""
    for path in sorted((PROJECT_DIR / folder).rglob("*.yml")):
        for entry in read_yaml(path).get(section, []):
            yield path, entry


def run_table(name: str) -> dict[str, Any]:
    """The declaration of a table by which a refresh tells the models about its run."""
    ((_, source),) = yaml_entries("models/staging/run", "sources")
    return next(table for table in source["tables"] if table["name"] == name)


def fingerprint() -> str:
    """A hash of everything in the project that can change a figure. The demo book cannot."""
    digest = hashlib.sha256()
    folders = ("models", "macros", "seeds/reference", "tests/invariants", "tests/generic")
    files = [path for folder in folders for path in (PROJECT_DIR / folder).rglob("[!.]*")]
    for path in sorted([PROJECT_DIR / "dbt_project.yml", *files]):
        if path.suffix in (".sql", ".yml", ".csv"):
            digest.update(b"%b\0%b\0" % (path.relative_to(PROJECT_DIR).as_posix().encode(), path.read_bytes()))
    return digest.hexdigest()[:16]
