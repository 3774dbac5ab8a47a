"""The marts, as their YAML describes them to the publisher."""

from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from clearing.base.clock import time_zones
from clearing.base.database.sql import identifier, literal
from clearing.base.failures import FailedError
from clearing.base.project.files import PROJECT_DIR, per_project, project_dir, read_yaml, yaml_entries

SHARED = "books"


@dataclass(frozen=True)
class Mart:
    """docs/architecture.md explains `day`, `key`, `carry` and `live`."""

    name: str
    # Its folder under models/marts.
    market: str
    description: str
    types: dict[str, str]
    column_descriptions: dict[str, str]
    day: str | None
    key: tuple[str, ...]
    carry: str | None
    # Its rows of an open day show a passing state, so a change in them is no restatement.
    is_live: bool = False
    # Text columns with a handful of values, which can be written faster.
    few_values: tuple[str, ...] = ()
    # False for one that only restates other marts. It has no files, and is published as its own SQL.
    is_stored: bool = True
    # Columns that are not stored, each with the SQL that gives it from the others.
    derived: dict[str, str] = field(default_factory=dict)

    @property
    def is_shared(self) -> bool:
        """Whether it stacks several markets, told apart by its column `market`."""
        return self.market not in time_zones() and "market" in self.types

    @property
    def stored_types(self) -> dict[str, str]:
        return {name: sql_type for name, sql_type in self.types.items() if name not in self.derived}

    def with_derived(self, stored_rows: str) -> str:
        """A select of all its columns, from one of those that are stored."""
        if not self.derived:
            return stored_rows
        columns = (f"{self.derived.get(name, identifier(name))} as {identifier(name)}" for name in self.types)
        return f"select {', '.join(columns)} from ({stored_rows})"

    def market_sql(self) -> str:
        """Whose window a row belongs to. An undated mart is replaced whole, so it needs no telling apart."""
        return "market" if self.is_shared and self.day else literal(self.market)


@per_project
def marts() -> dict[str, Mart]:
    """Those that dbt builds."""
    is_copy, found = project_dir() != PROJECT_DIR, {}
    shipped = {model["name"] for _, model in yaml_entries("models/marts", "models", PROJECT_DIR)} if is_copy else None
    for path, model in yaml_entries("models/marts", "models"):
        mart = found[model["name"]] = _mart(model, path.relative_to(project_dir() / "models" / "marts").parts[0])
        if shipped and mart.name not in shipped and (fault := _fault_of_new(mart, model)):
            raise FailedError(f"{path}: the mart {mart.name} {fault}.")
    return found


def _fault_of_new(mart: Mart, model: dict[str, Any]) -> str | None:
    """A run builds only its own days, so a mart that is dated wrongly would lose the earlier ones."""
    if "day" not in model.get("config", {}).get("meta", {}):
        return "needs `day` in config.meta: the column that dates a row, or null if each run replaces all its rows"
    if strays := [name for name in (mart.day, *mart.key) if name and name not in mart.types]:
        return f"has {strays[0]} as its `day` or in its `key`, and declares no such column with a data_type"
    if mart.day and mart.market not in time_zones() and not mart.is_shared:
        return "is dated, so it needs a column `market`, or a market's folder such as models/marts/derivatives"
    return None


@per_project
def reports() -> dict[str, Mart]:
    """The views in the exchange's layouts. Their types are left to their SQL. A step that they share has no columns."""
    models = (model for _, model in yaml_entries("models/reports", "models") if "columns" in model)
    return {model["name"]: _mart(model, "derivatives") for model in models}


@cache
def own_marts() -> dict[str, Mart]:
    """Those in which the runs are recorded."""
    described = read_yaml(Path(__file__).parents[2] / "warehouse" / "own_marts.yml")
    return {model["name"]: _mart(model, SHARED) for model in described["models"]}


def _mart(model: dict[str, Any], market: str) -> Mart:
    meta = model.get("config", {}).get("meta", {})
    columns = model.get("columns", [])
    return Mart(
        name=model["name"],
        market=market,
        description=model.get("description", "").strip(),
        types={column["name"]: column["data_type"] for column in columns if "data_type" in column},
        column_descriptions={column["name"]: column.get("description", "").strip() for column in columns},
        day=meta.get("day"),
        key=tuple(meta.get("key", ())),
        carry=meta.get("carry"),
        is_live=meta.get("live", False),
        few_values=tuple(meta.get("few_values", ())),
        is_stored=meta.get("stored", True),
        derived=meta.get("derived", {}),
    )
