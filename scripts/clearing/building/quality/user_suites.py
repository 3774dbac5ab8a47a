"""Reads the suites that users keep in `<input>/expectations/`."""

import difflib
import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import yaml
from great_expectations.expectations.expectation import Expectation
from great_expectations.expectations.registry import get_expectation_impl, list_registered_expectation_implementations

from clearing.base.problems import Problem
from clearing.base.project.declaration import Input, inputs
from clearing.building.quality.records import Severity

# `critical` and `info` are GX's own words, as found in the suites it exports.
SEVERITIES: dict[str, Severity] = {"error": "error", "critical": "error", "warning": "warning", "info": "warning"}
ENTRY_KEYS = ("type", "kwargs", "severity", "description", "meta", "notes", "id", "rendered_content")
SUITE_SUFFIXES = (".yml", ".yaml", ".json")
NOTE_SUFFIXES = (".md", ".txt")
# These say how to report, which is the gate's to decide.
REPORTING_KWARGS = ("result_format", "catch_exceptions", "batch_id")


class BrokenSuiteError(Exception):
    def __init__(self, file: str, cause: str, *, line: int | None = None, key: str | None = None) -> None:
        remedy = "Correct the suite or take it out of the folder; docs/quality.md shows the format."
        self.problem = Problem(f"the suite cannot be used: {cause}", remedy, file=file, line=line, key=key)
        super().__init__(cause)


@dataclass(frozen=True)
class UserCheck:
    file: str
    number: int
    table: Input
    severity: Severity
    description: str
    columns: list[str]
    expectation: Expectation


class _Loader(yaml.SafeLoader):
    """Keeps `007` and `19:00` as text, which YAML would read as 7 and 1140."""

    def plain_integer(self, node: yaml.ScalarNode) -> int | str:
        return int(node.value) if re.fullmatch(r"[-+]?(0|[1-9][\d_]*)", node.value) else str(node.value)


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.plain_integer)


def load_suites(folder: Path | None) -> tuple[list[UserCheck], list[Problem]]:
    """The usable expectations, and a problem for each file or expectation that is not."""
    checks: list[UserCheck] = []
    problems: list[Problem] = []
    if folder is None:
        return checks, problems
    for path in sorted(folder.rglob("*")):
        inside = path.relative_to(folder)
        is_hidden = any(part.startswith((".", "~$")) for part in inside.parts)
        if path.is_dir() or is_hidden or path.suffix.lower() in NOTE_SUFFIXES:
            continue
        file = f"{folder.name}/{inside.as_posix()}"
        try:
            suite = _read(path, file)
            table = _input_of(suite, path, file)
        except BrokenSuiteError as error:
            problems.append(error.problem)
            continue
        for number, entry in enumerate(suite["expectations"], start=1):
            try:
                checks.append(_check(entry, table, file, number))
            except (ValueError, TypeError, duckdb.Error) as error:
                problems.append(BrokenSuiteError(file, one_line(str(error)), key=f"expectation {number}").problem)
    return checks, problems


def one_line(message: str) -> str:
    """An error's words, without the SQL and the links that libraries append."""
    return " ".join(re.split(r"\n\s*(?:LINE \d|\[SQL|\(Background)", message)[0].split())


def _read(path: Path, file: str) -> dict[str, Any]:
    if path.suffix.lower() not in SUITE_SUFFIXES:
        raise BrokenSuiteError(file, f"its name does not end in {', '.join(SUITE_SUFFIXES)}")
    try:
        content = path.read_bytes()
        suite = json.loads(content) if path.suffix.lower() == ".json" else yaml.load(content, _Loader)
    except json.JSONDecodeError as error:
        raise BrokenSuiteError(file, f"it is not JSON ({error.msg})", line=error.lineno) from error
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise BrokenSuiteError(file, f"it is not YAML ({error.problem})", line=line) from error
    except (UnicodeError, yaml.YAMLError) as error:
        raise BrokenSuiteError(file, "it is not UTF-8 or UTF-16 text") from error
    except (OSError, ValueError) as error:
        raise BrokenSuiteError(file, f"it cannot be read ({error})") from error
    if not isinstance(suite, dict) or not isinstance(suite.get("expectations"), list):
        raise BrokenSuiteError(file, "it has no list named `expectations`")
    if "severity" in suite:
        raise BrokenSuiteError(file, "`severity` belongs on each expectation, not on the suite")
    return suite


def _input_of(suite: dict[str, Any], path: Path, file: str) -> Input:
    by_file_name = max((name for name in inputs() if path.name.lower().startswith(name)), key=len, default=path.stem)
    name = str(suite.get("input", by_file_name))
    if name not in inputs():
        raise BrokenSuiteError(file, f"{_unknown('input', name, inputs())}; name one in `input` or in the file name")
    return inputs()[name]


def _check(entry: object, table: Input, file: str, number: int) -> UserCheck:
    if not isinstance(entry, dict) or "type" not in entry or not isinstance(entry.get("kwargs", {}), dict):
        raise ValueError("an expectation needs a `type`, and `kwargs` that map names to values")
    _require_known("setting", entry, ENTRY_KEYS)
    kind = str(entry["type"])
    _require_known("expectation", [kind], list_registered_expectation_implementations())
    if kind.endswith(("_of_type", "_type_list")):
        raise ValueError(f"{kind} has nothing to check, as every column is read as its declared type")
    kwargs = {name: value for name, value in entry.get("kwargs", {}).items() if name not in REPORTING_KWARGS}
    severity = str(entry.get("severity") or kwargs.pop("severity", "error")).lower()
    _require_known("severity", [severity], SEVERITIES)
    columns = [kwargs[name] for name in ("column", "column_A", "column_B") if name in kwargs]
    if not kind.startswith("expect_table_"):
        columns += kwargs.get("column_list", [])
    _require_known(f"column of {table.name}", columns, [*(c.name for c in table.columns), "source_file", "source_line"])
    settings = ", ".join(f"{name}: {value}" for name, value in kwargs.items())
    if "unexpected_rows_query" in kwargs:
        kwargs["unexpected_rows_query"] = _subquery(str(kwargs["unexpected_rows_query"]))
    expectation = get_expectation_impl(kind)(**kwargs)
    description = str(entry.get("description") or expectation.description or f"{kind} ({settings})").strip()
    return UserCheck(file, number, table, SEVERITIES[severity], description, columns, expectation)


def _subquery(query: str) -> str:
    """The query in a form that GX can nest, even if it ends in a comment."""
    if "{batch}" not in query:
        raise ValueError("the query must select from {batch}")
    statements = duckdb.extract_statements(query.replace("{batch}", "batch"))
    if [statement.type for statement in statements] != [duckdb.StatementType.SELECT]:
        raise ValueError("the query must be a single select")
    return f"select * from ({query.strip().rstrip(';')}\n)"


def _require_known(noun: str, names: Iterable[object], known: Iterable[str]) -> None:
    choices = list(known)
    for name in names:
        if name not in choices:
            raise ValueError(_unknown(noun, str(name), choices))


def _unknown(noun: str, name: str, known: Iterable[str]) -> str:
    nearest = difflib.get_close_matches(name, list(known), n=1)
    return f"there is no {noun} named `{name}`" + (f" (the nearest is `{nearest[0]}`)" if nearest else "")
