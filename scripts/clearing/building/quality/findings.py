"""From the rows that failed a check to what a person reads."""

from dataclasses import dataclass, field, replace

from duckdb import DuckDBPyConnection
from great_expectations.core import ExpectationValidationResult

from clearing.base.database.sql import identifier
from clearing.base.problems import Problem
from clearing.base.project.declaration import Input
from clearing.building.quality.records import CheckResult, QualityWarning

LISTED_ROWS = 20
LISTED_KEYS = 3


@dataclass(frozen=True)
class Outcome:
    """All that one check found."""

    summary: CheckResult
    validation: ExpectationValidationResult
    problems: list[Problem] = field(default_factory=list)
    warnings: list[QualityWarning] = field(default_factory=list)


def _key_text(columns: list[str]) -> str:
    """SQL for the text that names a row."""
    values = ", ".join(_as_text(name) for name in columns)
    return f"nullif(concat_ws(', ', {values}), '')" if columns else "null"


def list_problems(
    db: DuckDBPyConnection, table: Input, failing_rows: str, fault: Problem, count: int, *, one_per_value: bool = False
) -> list[Problem]:
    """Copies of `fault`, placed at the first failing rows. The last counts the rows that are not listed."""
    present = db.sql(failing_rows).columns
    file, line = (name if name in present else "null" for name in ("source_file", "source_line"))
    key = _key_text([name for name in table.key if name in present])
    value = _key_text([name for name in (fault.column or "").split(", ") if name in present])
    places = f"select {file} as file, {line} as line, {key} as key, {value} as value from ({failing_rows})"
    if one_per_value:
        # A thousand trades in one unknown contract must not hide a second unknown contract.
        first = "min({'file': file, 'line': line, 'key': key})"
        places = f"select unnest({first}), value from ({places}) group by value"
    problems = [
        replace(fault, file=file, line=line, key=key, value=value)
        for file, line, key, value in db.execute(f"{places} order by all limit {LISTED_ROWS}").fetchall()
    ]
    if not problems:
        return [fault]
    return [*problems[:-1], replace(problems[-1], more=max(0, count - len(problems)))]


def first_keys(db: DuckDBPyConnection, table: Input, failing_rows: str) -> str:
    """Names a few rows in brackets. By key, since file and line depend on how the rows were delivered."""
    key = _key_text([name for name in table.key if name in db.sql(failing_rows).columns])
    query = f"select {key} as row_key from ({failing_rows}) where row_key is not null order by all limit {LISTED_KEYS}"
    keys = [row_key for (row_key,) in db.execute(query).fetchall()]
    return f" (first: {'; '.join(keys)})" if keys else ""


def _as_text(column: str) -> str:
    """A value as its owner wrote it: without the zeros that pad a decimal."""
    name = identifier(column)
    text = f"cast({name} as varchar)"
    return f"if(typeof({name}) like 'DECIMAL%' and '.' in {text}, rtrim(rtrim({text}, '0'), '.'), {text})"
