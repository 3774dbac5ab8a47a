"""What a refresh needs of the database in which dbt builds."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from clearing.base.project.marts import Mart
from clearing.landing.window import Source
from clearing.warehouse.state import Partition


@dataclass(frozen=True)
class Spark:
    """Asks for a build on Spark. Without a master, Spark's own configuration names it."""

    master: str | None = None


class Engine(Protocol):
    """Parquet goes in and Parquet comes out, so landing and publishing do not know which engine ran."""

    @property
    def profile(self) -> Mapping[str, object]:
        """The output of dbt's profile. It must be the same every night, or dbt parses the project anew."""

    def expose(self, schema: str, name: str, source: Source) -> None:
        """Creates or replaces a relation that the models read."""

    def rows(self, select: str) -> list[dict[str, Any]]: ...

    def export(self, mart: Mart, folder: Path) -> list[Partition]:
        """Writes a mart into a new folder, with no two days or markets in one file. The paths returned are absolute."""

    def close(self) -> None: ...
