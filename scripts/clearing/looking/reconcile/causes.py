"""Gives causes.yml to the SQL as the tables `causes`, `figures`, `fields` and `links`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from duckdb import DuckDBPyConnection

from clearing.base.database.sql import typed_rows

NOT_LINKS = ("of", "cause", "is_carried")


def load_causes(db: DuckDBPyConnection) -> None:
    declared = yaml.load(
        (Path(__file__).parent / "causes.yml").read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    )
    figures = declared["figures"].items()
    tables: dict[str, list[dict[str, object]]] = {
        "causes": [{"cause": cause, "advice": advice} for cause, advice in declared["causes"].items()],
        "figures": [
            {"figure": name, "cause": figure["cause"], "is_carried": figure.get("is_carried", False)}
            for name, figure in figures
        ],
        "fields": [
            {"subject": subject, "field": field, "figure": name}
            for name, figure in figures
            for subject, fields in figure["of"].items()
            for field in fields
        ],
        "links": [
            {"figure": name, "link": link, "parent": parent, "priority": priority}
            for name, figure in figures
            for priority, (link, parent) in enumerate(dict.fromkeys(_links(name, figure)))
        ],
    }
    sql_types = {str: "varchar", int: "int", bool: "boolean"}
    for table, rows in tables.items():
        types = {column: sql_types[type(value)] for column, value in rows[0].items()}
        db.execute(f"create temporary table {table} as {typed_rows(types, rows)}")


def _links(name: str, figure: dict[str, Any]) -> Iterator[tuple[str, str]]:
    # A firm's break is first of all the sum of its clients'.
    yield "clients", name
    yield from ((link, parent) for link in figure if link not in NOT_LINKS for parent in _flat(figure[link]))


def _flat(nested: str | list[Any]) -> list[str]:
    return [nested] if isinstance(nested, str) else [name for each in nested for name in _flat(each)]
