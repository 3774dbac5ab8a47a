"""Finds the user's models, and tells one version of them from another."""

import hashlib
import json
from pathlib import Path

from clearing.base.problems import Problem, RefusedError
from clearing.base.settings import Settings
from clearing.warehouse.integrity import sha256
from clearing.warehouse.state import OwnModels, State

SUFFIXES = (".sql", ".py", ".yml", ".yaml", ".csv", ".md")
PACKAGES = "dbt_packages"
# The refresh has its own profile, and fetches no package.
LEFT_OUT = (
    *("analyses", "logs", "target", PACKAGES),
    *("dependencies.yml", "package-lock.yml", "packages.yml", "profiles.yml", "selectors.yml"),
)


def wanted_models(flag: Path | str | None, settings: Settings, state: State) -> OwnModels | None:
    """Those of --models, of clearing.yml, or of an earlier --models: left out for a night, they would go stale."""
    if flag:
        return _version(Path(flag).resolve(), is_remembered=True)
    if named := settings.section("models", str):
        return _version(settings.located(named), is_remembered=False)
    return current_version(state.own_models) if state.own_models and state.own_models.is_remembered else None


def current_version(models: OwnModels | None) -> OwnModels | None:
    return models and _version(Path(models.folder), models.is_remembered)


def texts_of(models: OwnModels) -> dict[Path, str]:
    """By the file's path in the folder."""
    folder, texts = Path(models.folder), {}
    for name in _files(folder):
        try:
            # Windows editors begin a file with a mark that dbt would pass on to the database.
            texts[name] = (folder / name).read_text(encoding="utf-8-sig")
        except UnicodeDecodeError:
            problem = Problem("the file is not in UTF-8", "Save it as UTF-8.", file=str(folder / name))
            raise RefusedError([problem]) from None
    return texts


def _version(folder: Path, is_remembered: bool) -> OwnModels:
    files = _files(folder)
    if not any(name.suffix in (".sql", ".py", ".csv") or name.parts[0] == "snapshots" for name in files):
        cause = f"the folder of your models {'holds no .sql file' if folder.is_dir() else 'is missing'}"
        remedy = "Name the right one with --models, or stop publishing your models with --no-models."
        raise RefusedError([Problem(cause, remedy, file=str(folder))])
    digest = hashlib.sha256(json.dumps({name.as_posix(): sha256(folder / name) for name in files}).encode())
    return OwnModels(str(folder), digest.hexdigest()[:16], is_remembered)


def _files(folder: Path) -> list[Path]:
    """Of an installed package, only the macros. A Python file counts only if it is a model."""
    names = [path.relative_to(folder) for path in folder.rglob("*") if path.suffix in SUFFIXES and path.is_file()]
    own = [name for name in names if name.parts[0] not in LEFT_OUT and not any(part[0] == "." for part in name.parts)]
    packages = [package for package in folder.glob(f"{PACKAGES}/*") if package.name != "clearing"]
    macros = [path.relative_to(folder) for package in packages for path in package.glob("macros/**/*.sql")]
    return sorted(
        name for name in own + macros if name.suffix != ".py" or b"def model(" in (folder / name).read_bytes()
    )
