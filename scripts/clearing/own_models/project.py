"""Finds the user's models, and makes a dbt project of them in which `ref` reaches what is published."""

import hashlib
import json
import shutil
from collections.abc import Mapping
from pathlib import Path

from clearing.database.sql import identifier, literal, no_rows
from clearing.problems import Problem, RefusedError
from clearing.project.files import project_dir, yaml_entries
from clearing.project.marts import marts, own_marts
from clearing.settings import Settings
from clearing.warehouse.integrity import sha256
from clearing.warehouse.state import OwnModels, State

# The name under which the new catalog is attached, and the schema in which the models are built.
PUBLISHED, SCHEMA = "published", "own"
SUFFIXES = (".sql", ".yml", ".yaml", ".csv", ".md")
# The folder may be a whole dbt project.
NOT_MODELS = ("analyses", "dbt_packages", "logs", "target", "dbt_project.yml", "packages.yml", "profiles.yml")
DBT_FOLDERS = ("macros", "models", "seeds", "tests")
DESCRIBED = {"+persist_docs": {"relation": True, "columns": True}}
PACKAGE = {"name": "clearing", "on-run-start": "{{ clearing.create_functions() }}"}
PROJECT = {
    "name": "own_models",
    "profile": "clearing",
    "models": {"own_models": {"+materialized": "table", **DESCRIBED}, "clearing": {"+materialized": "ephemeral"}},
    # The fast way takes the file's path as a pattern.
    "seeds": {"own_models": {"+fast": False, **DESCRIBED}},
}


def wanted_models(flag: Path | str | None, settings: Settings, state: State) -> OwnModels | None:
    """Those of --models, of clearing.yml, or of an earlier --models: left out for a night, they would go stale."""
    if flag:
        return _version(Path(flag).resolve(), is_remembered=True)
    if named := settings.section("models", str):
        return _version(settings.located(named), is_remembered=False)
    return current_version(state.own_models) if state.own_models and state.own_models.is_remembered else None


def current_version(models: OwnModels | None) -> OwnModels | None:
    return models and _version(Path(models.folder), models.is_remembered)


def write_project(project: Path, models: OwnModels, published: Mapping[str, list[str]]) -> None:
    """`published` lists the relations of the catalog by schema."""
    folder, text = Path(models.folder), ""
    for name in _files(folder):
        is_placed = len(name.parts) > 1 and name.parts[0] in DBT_FOLDERS
        target = project / ("" if is_placed else "seeds" if name.suffix == ".csv" else "models") / name
        target = target.with_suffix(".yml") if name.suffix == ".yaml" else target
        # Windows editors begin a file with a mark that dbt would pass on to the database.
        content = (folder / name).read_text(encoding="utf-8-sig")
        _write(target, content)
        text += "" if name.suffix == ".csv" else content
    _write(project / "dbt_project.yml", json.dumps(PROJECT))

    package = project / "dbt_packages" / "clearing"
    _write(project / "packages.yml", json.dumps({"packages": [{"local": "dbt_packages/clearing"}]}))
    shutil.copytree(project_dir() / "macros", package / "macros")
    _write(package / "dbt_project.yml", json.dumps(PACKAGE))
    # A market that the book lacks has empty marts, so that one model suits any book.
    selects = {name: no_rows(mart.types) for name, mart in marts().items()}
    for schema in ("marts", "reports"):
        selects |= {
            name: f"select * from {PUBLISHED}.{schema}.{identifier(name)}" for name in published.get(schema, [])
        }
    for model, select in selects.items():
        if model in text:
            _write(package / "models" / f"{model}.sql", select)
    tables = [{"name": name} for name in published.get("inputs", [])]
    source = {"name": "inputs", "database": PUBLISHED, "schema": "inputs", "tables": tables}
    _write(package / "models" / "inputs.yml", json.dumps({"sources": [source]}))


def attaching(catalog: Path) -> str:
    return f"attach {literal(catalog)} as {PUBLISHED} (read_only)"


def refuse_taken_names(names: Mapping[str, str]) -> None:
    """`names` gives the file of each model."""
    taken = {*marts(), *own_marts(), *(model["name"] for _, model in yaml_entries("models/reports", "models"))}
    cause, remedy = "your model has the name of a mart or a report of clearing", "Rename it."
    if clashes := [
        Problem(cause, remedy, file=file, value=name) for name, file in names.items() if name.lower() in taken
    ]:
        raise RefusedError(clashes)


def _version(folder: Path, is_remembered: bool) -> OwnModels:
    files = _files(folder)
    built = [name for name in files if name.suffix in (".sql", ".csv") and name.parts[0] not in ("macros", "tests")]
    if not built:
        cause = (
            "the folder of your models holds no .sql file"
            if folder.is_dir()
            else "the folder of your models is missing"
        )
        remedy = "Name the right one with --models, or stop publishing your models with --no-models."
        raise RefusedError([Problem(cause, remedy, file=str(folder))])
    digest = hashlib.sha256(json.dumps({name.as_posix(): sha256(folder / name) for name in files}).encode())
    return OwnModels(str(folder), digest.hexdigest()[:16], is_remembered)


def model_files(models: OwnModels) -> dict[str, str]:
    """The file of each model and seed, by its name. Refuses one that dbt could not read."""
    folder, found = Path(models.folder), {}
    for name in _files(folder):
        try:
            (folder / name).read_text(encoding="utf-8")
        except UnicodeDecodeError:
            raise RefusedError(
                [Problem("the file is not in UTF-8", "Save it as UTF-8.", file=str(folder / name))]
            ) from None
        if name.suffix in (".sql", ".csv") and name.parts[0] not in ("macros", "tests"):
            found[name.stem] = str(folder / name)
    return found


def _files(folder: Path) -> list[Path]:
    names = (
        path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.suffix in SUFFIXES and path.is_file()
    )
    return [
        name for name in names if name.parts[0] not in NOT_MODELS and not any(part[0] == "." for part in name.parts)
    ]


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
