"""Whose rules a run takes: the shipped project's, or those of the user's copy. docs/own-rules.md is the manual."""

import os
from pathlib import Path

from clearing.base.problems import Problem, RefusedError
from clearing.base.project.files import PROJECT_DIR, project_dir, read_yaml, yaml_entries
from clearing.base.settings import Settings

SHIPPED = "shipped"


def chosen_project(remembered: str | None, flag: Path | str | None = None, settings: Settings | None = None) -> Path:
    """However a copy was named, the warehouse keeps to it: other rules would restate the books."""
    standing = settings and settings.section("project", str)
    if settings and standing and standing != SHIPPED:
        standing = str(settings.located(standing))
    named = flag or standing or os.environ.get("CLEARING_PROJECT_DIR") or remembered or SHIPPED
    if named == SHIPPED:
        return PROJECT_DIR
    folder = Path(named).resolve()
    if not (folder / "dbt_project.yml").is_file():
        cause = "the folder of your project is missing, or has no dbt_project.yml"
    elif read_yaml(folder / "dbt_project.yml").get("name") != "clearing":
        cause = "the dbt project is no copy of ours, whose name is `clearing`"
    elif not _told_to_models(PROJECT_DIR) <= _told_to_models(folder):
        cause = "your copy of the project is of an earlier release, and this one cannot run it"
        remedy = "Write a fresh copy with `clearing init --project DIR`, merge your changes into it, and name it."
        raise RefusedError([Problem(cause, remedy, file=str(folder))])
    else:
        return folder
    remedy = f"Name your copy with `clearing refresh --project DIR`, or go back to our rules with --project {SHIPPED}."
    raise RefusedError([Problem(cause, remedy, file=str(folder))])


def _told_to_models(project: Path) -> set[tuple[str, str]]:
    """The tables and columns by which a run speaks to the models."""
    tables = [
        table for _, source in yaml_entries("models/staging/run", "sources", project) for table in source["tables"]
    ]
    return {(table["name"], column["name"]) for table in tables for column in table["columns"]}


def copy_in_use() -> str | None:
    """What a warehouse remembers. The shipped project moves with the installation, so it has no path there."""
    return None if project_dir() == PROJECT_DIR else str(project_dir())
