"""SQL text for the places that take no parameters, such as views and COPY."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path


def literal(value: object) -> str:
    return "'" + str(value).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def parquet(files: Iterable[Path]) -> str:
    """A scan of files whose columns may differ, in folders whose names mean nothing."""
    return f"read_parquet([{', '.join(map(literal, files))}], union_by_name = true, hive_partitioning = false)"


def typed_rows(types: Mapping[str, str], rows: Iterable[Mapping[str, object]] = ()) -> str:
    """A select of a few rows held in Python, or of none."""
    shape = literal(json.dumps([dict(types)]))
    return f"select unnest(from_json({literal(json.dumps(list(rows), default=str))}, {shape}), recursive := true)"
