"""Makes a dbt project of the user's files, in which `ref` reaches what is published."""

import re
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from clearing.base.database.sql import identifier, no_rows
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.files import project_dir, read_yaml
from clearing.base.project.marts import marts
from clearing.building.own_models.files import PACKAGES

# The name under which the new catalog is attached, and the schema in which the models are built.
PUBLISHED, SCHEMA = "published", "own"
OUR_PACKAGE, PROJECT_FILE = "clearing", Path("dbt_project.yml")
USUAL_FOLDERS = {"model": "models", "seed": "seeds", "snapshot": "snapshots", "test": "tests", "macro": "macros"}
SNAPSHOT_BLOCK = re.compile(r"\{%-?\s*snapshot\s")


def write_project(project: Path, folder: Path, texts: Mapping[Path, str], published: Mapping[str, list[str]]) -> None:
    """`texts` are the files of the user's folder. `published` lists the relations of the catalog by schema."""
    settings = _settings(folder)
    for name, text in texts.items():
        if name != PROJECT_FILE:
            _write(project / _place(name, text, settings), text)
    _write_yaml(project / PROJECT_FILE, settings)

    packages = sorted({name.parts[1] for name in texts if name.parts[0] == PACKAGES})
    for package in packages:
        _write_yaml(project / PACKAGES / package / PROJECT_FILE, {"name": package})
    listed = [{"local": f"{PACKAGES}/{package}"} for package in (*packages, OUR_PACKAGE)]
    _write_yaml(project / "packages.yml", {"packages": listed})
    _write_our_package(project / PACKAGES / OUR_PACKAGE, code_of(texts), published)


def code_of(texts: Mapping[Path, str]) -> str:
    """All the text in which a mart or an input might be named."""
    return "".join(text for name, text in texts.items() if name.suffix != ".csv" and name.parts[0] != PACKAGES)


def _settings(folder: Path) -> dict[str, Any]:
    """The user's dbt_project.yml, if there is one, over our defaults."""
    file = folder / PROJECT_FILE
    given = read_yaml(file) if file.is_file() else {}
    if not isinstance(given, dict) or given.get("name") == OUR_PACKAGE:
        cause = f"your dbt_project.yml must be `key: value` lines, with another name than `{OUR_PACKAGE}`"
        raise RefusedError([Problem(cause, "For a copy of our project, use --project.", file=str(file))])
    settings = {"name": "own_models", **{f"{kind}-paths": [usual] for kind, usual in USUAL_FOLDERS.items()}, **given}
    settings |= {"profile": "clearing", "packages-install-path": PACKAGES}
    described = {"+persist_docs": {"relation": True, "columns": True}}
    # The fast way of loading a seed takes the file's path as a pattern.
    kinds: dict[str, dict[str, object]] = {
        "models": {"+materialized": "table"},
        "seeds": {"+fast": False},
        "snapshots": {},
    }
    for kind, ours in kinds.items():
        theirs = settings.get(kind) or {}
        defaults = {key: value for key, value in {**ours, **described}.items() if key[1:] not in theirs}
        settings[kind] = defaults | theirs
    # Views, since a Python model cannot read an ephemeral one.
    settings["models"][OUR_PACKAGE] = {"+materialized": "view", "+schema": PUBLISHED}
    return settings


def _place(name: Path, text: str, settings: Mapping[str, Any]) -> Path:
    """A file that lies in none of dbt's folders goes to that of its kind."""
    folders = [PACKAGES, *(path for key, paths in settings.items() if key.endswith("-paths") for path in paths)]
    kind = "seed" if name.suffix == ".csv" else "snapshot" if SNAPSHOT_BLOCK.search(text) else "model"
    is_astray = kind == "model" and name.suffix == ".sql" and name.parts[0] == USUAL_FOLDERS["snapshot"]
    placed = name if any(map(name.is_relative_to, folders)) and not is_astray else Path(USUAL_FOLDERS[kind], name)
    if placed != name and USUAL_FOLDERS[kind] not in settings[f"{kind}-paths"]:
        settings[f"{kind}-paths"].append(USUAL_FOLDERS[kind])
    return placed.with_suffix(".yml") if name.suffix == ".yaml" else placed


def _write_our_package(package: Path, code: str, published: Mapping[str, list[str]]) -> None:
    shutil.copytree(project_dir() / "macros", package / "macros")
    _write_yaml(package / PROJECT_FILE, {"name": OUR_PACKAGE, "on-run-start": "{{ clearing.create_functions() }}"})
    # A market that the book lacks has empty marts, so that one model suits any book.
    selects = {name: no_rows(mart.types) for name, mart in marts().items()}
    for schema in ("marts", "reports"):
        selects |= {
            name: f"select * from {PUBLISHED}.{schema}.{identifier(name)}" for name in published.get(schema, [])
        }
    for model, select in selects.items():
        if re.search(rf"\b{model}\b", code):
            _write(package / "models" / f"{model}.sql", select)
    tables = [{"name": name} for name in published.get("inputs", [])]
    source = {"name": "inputs", "database": PUBLISHED, "schema": "inputs", "tables": tables}
    _write_yaml(package / "models" / "inputs.yml", {"sources": [source]})


def _write_yaml(path: Path, document: Mapping[str, Any]) -> None:
    _write(path, yaml.safe_dump(document, allow_unicode=True))


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
