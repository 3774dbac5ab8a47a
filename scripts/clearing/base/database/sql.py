"""SQL text for the places that take no parameters, such as views and COPY."""

import glob
import json
from collections.abc import Iterable, Mapping
from pathlib import Path


def literal(value: object) -> str:
    return "'" + str(value).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def as_enum(expression: str, values: Iterable[str]) -> str:
    """For a column on its way to Parquet. It is still written as text, and faster if its values come in long runs."""
    return f"cast({expression} as enum({', '.join(map(literal, values))}))"


def file_literal(path: Path | str) -> str:
    """A path for DuckDB to read. It takes every such path as a pattern, in which `books[1]` would mean `books1`."""
    return literal(glob.escape(str(path)))


def escaped_path(expression: str) -> str:
    """The same, for a path that is known only when the query runs."""
    return f"regexp_replace({expression}, '([*?[])', '[\\1]', 'g')"


def parquet(files: Iterable[Path]) -> str:
    """A scan of files whose columns may differ, in folders whose names mean nothing."""
    return f"read_parquet([{', '.join(map(file_literal, files))}], union_by_name = true, hive_partitioning = false)"


def no_rows(types: Mapping[str, str]) -> str:
    nulls = ", ".join(f"cast(null as {sql_type}) as {identifier(column)}" for column, sql_type in types.items())
    return f"select {nulls} limit 0"


def typed_rows(types: Mapping[str, str], rows: Iterable[Mapping[str, object]] = ()) -> str:
    """A select of a few rows held in Python, or of none."""
    shape = literal(json.dumps([dict(types)]))
    return f"select unnest(from_json({literal(json.dumps(list(rows), default=str))}, {shape}), recursive := true)"
