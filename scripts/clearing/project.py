"""Where the dbt project is, and how its YAML is read without starting dbt."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the project inside the package; a checkout keeps it at the top.
PROJECT_DIR = _PACKAGE / "dbt_project" if (_PACKAGE / "dbt_project").is_dir() else _PACKAGE.parents[1]
DEMO_DIR = PROJECT_DIR / "seeds" / "demo"


def yaml_entries(folder: str, section: str) -> Iterator[tuple[Path, dict[str, Any]]]:
    """Each entry of `section` in the YAML files under a folder of the project, with its file."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    for path in sorted((PROJECT_DIR / folder).rglob("*.yml")):
        for entry in yaml.load(path.read_text(encoding="utf-8"), loader).get(section, []):
            yield path, entry
