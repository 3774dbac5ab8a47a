"""Runs a user's expectation so that its verdict on a date does not depend on which other dates are in the window."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import duckdb
from duckdb import DuckDBPyConnection
from great_expectations.core import ExpectationValidationResult
from great_expectations.expectations.core.unexpected_rows_expectation import UnexpectedRowsExpectation
from great_expectations.expectations.expectation import (
    ColumnMapExpectation,
    ColumnPairMapExpectation,
    MulticolumnMapExpectation,
)

from clearing.base.database.sql import identifier, literal
from clearing.base.problems import Problem
from clearing.building.quality.database import one_value
from clearing.building.quality.engine import Engine, failure_to_run
from clearing.building.quality.findings import Outcome, first_keys, list_problems
from clearing.building.quality.records import ALWAYS, CheckResult, QualityWarning
from clearing.building.quality.user_suites import BrokenSuiteError, UserCheck, one_line

_ABOUT_ROWS = (ColumnMapExpectation, ColumnPairMapExpectation, MulticolumnMapExpectation)
# Expectations about rows whose verdict on one row depends on the others.
_COMPARING = ("unique", "increasing", "decreasing", "z_score")


def run_user_check(db: DuckDBPyConnection, engine: Engine, check: UserCheck, first_date: date) -> list[Outcome]:
    """One outcome for each date that fails, or one in all."""
    try:
        return list(_outcomes(db, engine, check, first_date))
    except (duckdb.ProgrammingError, duckdb.DataError) as error:
        raise _broken(check, str(error)) from error


def _outcomes(db: DuckDBPyConnection, engine: Engine, check: UserCheck, first_date: date) -> Iterator[Outcome]:
    table = check.table
    if not table.dated_by or table.first_used_in is not None or (check.severity == "error" and not table.windowed):
        yield _outcome(db, engine, check, "true", None)
        return
    dated_by = identifier(table.dated_by)
    is_open = f"{dated_by} >= {literal(first_date)}" if check.severity == "warning" else "true"
    # When each row is judged alone, a window that passes needs no run per date.
    if _judges_rows_alone(check) and (whole := _outcome(db, engine, check, is_open, None)).summary.success:
        yield whole
        return
    dates = db.execute(
        f"select distinct cast({dated_by} as date) as day from {identifier(table.name)}"
        f" where {is_open} and day is not null order by day"
    ).fetchall()
    passed = []
    for (day,) in dates:
        on_day = f"{dated_by} >= date {literal(day)} and {dated_by} < date {literal(day)} + 1"
        outcome = _outcome(db, engine, check, on_day, day)
        if outcome.summary.success:
            passed.append(outcome)
        else:
            yield outcome
    if passed:
        checked = sum(outcome.summary.checked_rows for outcome in passed)
        failed = sum(outcome.summary.failed_rows for outcome in passed)
        yield replace(passed[-1], summary=replace(passed[-1].summary, checked_rows=checked, failed_rows=failed))


def _judges_rows_alone(check: UserCheck) -> bool:
    return (
        isinstance(check.expectation, _ABOUT_ROWS)
        and check.expectation.mostly == 1
        and not any(word in check.expectation.expectation_type for word in _COMPARING)
    )


def _outcome(db: DuckDBPyConnection, engine: Engine, check: UserCheck, scope: str, day: date | None) -> Outcome:
    table, batch = check.table, f"batch_of_{check.table.name}"
    db.execute(f"create or replace view {batch} as select * from {identifier(table.name)} where {scope}")
    is_counted = isinstance(check.expectation, (*_ABOUT_ROWS, UnexpectedRowsExpectation))
    (result,) = engine.validate(batch, [check.expectation], examples_only=is_counted)
    if failure := failure_to_run(result):
        raise _broken(check, failure)
    failed = result.result.get("unexpected_count", result.result.get("observed_value")) if is_counted else 0
    summary = CheckResult(
        market=table.market,
        input_name=table.name,
        suite=check.file,
        check_name=f"{check.number}: {check.expectation.expectation_type}"
        + (f" on {day}" if day and not result.success else ""),
        column_name=", ".join(check.columns) or None,
        severity=check.severity,
        description=check.description,
        success=bool(result.success),
        checked_rows=int(str(one_value(db, f"select count(*) from {batch}"))),
        failed_rows=int(failed or 0),
    )
    if result.success:
        return Outcome(summary, result)
    fault = Problem(
        cause=f"expectation {check.number} of {check.file} is not met: {check.description}",
        remedy="Correct the data, or relax the expectation.",
        table=table.name,
        column=summary.column_name,
    )
    if rows := _failing_rows(engine, check, result, batch):
        problems = list_problems(db, table, rows, fault, summary.failed_rows)
    else:
        problems = [replace(fault, key=day.isoformat() if day else None, value=_observed(result))]
    if check.severity == "error":
        return Outcome(summary, result, problems=problems)
    # A new contract or account reopens no past day, so a warning about one has no day to belong to.
    if table.first_used_in is not None:
        return Outcome(summary, result)
    return Outcome(summary, result, warnings=[_warning(db, check, summary, rows, result, day)])


def _failing_rows(engine: Engine, check: UserCheck, result: ExpectationValidationResult, batch: str) -> str | None:
    """A select of the rows that GX counted, for an expectation that is about rows."""
    in_scope = f"with {batch} as ({engine.rows_in_scope(check.expectation)})"
    if isinstance(check.expectation, UnexpectedRowsExpectation):
        return f"{in_scope} {str(check.expectation.unexpected_rows_query).format(batch=batch)}"
    query = result.result.get("unexpected_index_query")
    if not query:
        return None
    if "unique" in check.expectation.expectation_type:
        values = ", ".join(map(identifier, check.columns))
        filled = " or ".join(f"{identifier(name)} is not null" for name in check.columns)
        return f"{in_scope} select * from {batch} where {filled} qualify count(*) over (partition by {values}) > 1"
    # GX's query selects only the checked columns, and forgets the row condition.
    _, _, condition = str(query).rstrip("; \n").partition("\nWHERE ")
    return f"{in_scope} select * from {batch} where {condition}"


def _warning(
    db: DuckDBPyConnection,
    check: UserCheck,
    summary: CheckResult,
    rows: str | None,
    result: ExpectationValidationResult,
    day: date | None,
) -> QualityWarning:
    seen = f"Found {_observed(result)}."
    if rows:
        seen = f"Rows: {summary.failed_rows}{first_keys(db, check.table, rows)}."
    place = check.table.name + (f" of {day}" if day else "")
    return QualityWarning(
        market=check.table.market,
        warned_on=day or ALWAYS,
        kind="user_expectation",
        account=None,
        instrument=None,
        reference=f"{check.file} #{check.number} {day or ''}".strip(),
        message=f"Not met by {place}: {check.description.rstrip('.')}. {seen}",
    )


def _observed(result: ExpectationValidationResult) -> str:
    if "unexpected_count" in result.result and "observed_value" not in result.result:
        return f"{result.result['unexpected_count']} unexpected rows"
    return str(result.result.get("observed_value"))[:200]


def _broken(check: UserCheck, message: str) -> BrokenSuiteError:
    return BrokenSuiteError(check.file, one_line(message), key=f"expectation {check.number}")
