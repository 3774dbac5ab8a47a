"""Which dbt project is in use, and how its YAML is read without starting dbt."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar

import yaml

from clearing.base.failures import FailedError

_PACKAGE = Path(__file__).resolve().parents[2]
# The shipped project. A wheel carries it inside the package; a checkout keeps it at the top.
PROJECT_DIR = _PACKAGE / "dbt_project" if (_PACKAGE / "dbt_project").is_dir() else _PACKAGE.parents[1]
DEMO_DIR = PROJECT_DIR / "seeds" / "demo"
# Each use of a copy is an object of its own, since the copy may have been edited since the last.
_in_use: list[tuple[Path, object]] = [(PROJECT_DIR, None)]

T = TypeVar("T")


def project_dir() -> Path:
    return _in_use[-1][0]


@contextmanager
def using_project(folder: Path) -> Iterator[None]:
    """For all threads of the process."""
    _in_use.append((folder, None if folder == PROJECT_DIR else object()))
    try:
        yield
    finally:
        _in_use.pop()


def per_project(read: Callable[[], T]) -> Callable[[], T]:
    """Like `functools.cache`, for what is read from the project in use."""
    remembered = cache(lambda _use: read())
    return wraps(read)(lambda: remembered(_in_use[-1]))


def read_yaml(path: Path) -> Any:
    try:
        return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)) or {}
    except yaml.YAMLError as error:
        raise FailedError(f"{path} is not valid YAML: {error}") from None


def yaml_entries(folder: str, section: str, project: Path | None = None) -> Iterator[tuple[Path, dict[str, Any]]]:
    """Each entry of `section` in the YAML files under a folder of the project, with its file."""
    for path in sorted(((project or project_dir()) / folder).rglob("[!.]*.y*ml")):
        for entry in read_yaml(path).get(section) or []:
            yield path, entry


def run_table(name: str) -> dict[str, Any]:
    """The declaration of a table by which a refresh tells the models about its run."""
    ((_, source),) = yaml_entries("models/staging/run", "sources")
    return next(table for table in source["tables"] if table["name"] == name)


def fingerprint() -> str:
    """A hash of everything in the project that can change a figure. The demo book cannot."""
    digest, project = hashlib.sha256(), project_dir()
    folders = ("models", "macros", "seeds", "tests", "dbt_packages")
    files = [path for folder in folders for path in (project / folder).rglob("[!.]*")]
    for path in sorted([project / "dbt_project.yml", *files]):
        name = path.relative_to(project).as_posix()
        if path.suffix in (".sql", ".yml", ".yaml", ".csv") and not name.startswith(("seeds/demo/", "tests/python/")):
            digest.update(b"%b\0%b\0" % (name.encode(), path.read_bytes()))
    return digest.hexdigest()[:16]
