"""Runs the files in sql/. They are Jinja templates of column names, never of users' text."""

from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from clearing.base.database.sql import identifier, literal


@cache
def _templates() -> Environment:
    templates = Environment(loader=FileSystemLoader(Path(__file__).parent / "sql"), undefined=StrictUndefined)
    templates.filters |= {"identifier": identifier, "literal": literal}
    return templates


def run(db: DuckDBPyConnection, name: str, **context: object) -> DuckDBPyConnection:
    """Fetch from the result for the rows of the file's last statement."""
    return db.execute(_templates().get_template(f"{name}.sql").render(context))
