"""Runs the declared suites and the user's suites."""

from collections.abc import Collection, Iterator
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from warnings import catch_warnings

from duckdb import DuckDBPyConnection
from great_expectations.core import ExpectationValidationResult

from clearing.base.database.sql import identifier
from clearing.base.problems import Problem
from clearing.base.project.declaration import Input, inputs
from clearing.building.quality.data_docs import write_data_docs
from clearing.building.quality.database import attach_inputs, connect, one_value
from clearing.building.quality.declared_checks import Rule, declared_rules
from clearing.building.quality.engine import Engine, ExpectNoRowToMatch, failure_to_run
from clearing.building.quality.findings import Outcome, list_problems
from clearing.building.quality.records import CheckResult, GateRequest, GateResult
from clearing.building.quality.user_checks import run_user_check
from clearing.building.quality.user_suites import BrokenSuiteError, load_suites


def run_gate(request: GateRequest) -> GateResult:
    """Checks every row of the request's tables."""
    user_checks, broken = load_suites(request.suites_dir)
    request.temp_dir.mkdir(parents=True, exist_ok=True)
    with (
        # GX and SQLAlchemy warn about DuckDB features that the gate does not use.
        catch_warnings(action="ignore"),
        TemporaryDirectory(prefix="gate-", dir=request.temp_dir) as spill_dir,
        connect(Path(spill_dir)) as db,
        closing(Engine(db)) as engine,
    ):
        attach_inputs(db, request)
        filled = [
            name
            for name in inputs()
            if name in request.tables and one_value(db, f"select exists (from {identifier(name)})")
        ]
        outcomes = [outcome for name in filled for outcome in _declared(db, engine, inputs()[name], filled)]
        doubts = [
            each
            for each in dict.fromkeys(request.file_warnings)
            if each.warned_on >= request.first_open_date(each.market)
        ]
        for check in user_checks:
            if check.table.name in filled:
                try:
                    outcomes += run_user_check(db, engine, check, request.first_open_date(check.table.market))
                except BrokenSuiteError as error:
                    broken.append(error.problem)
    if request.docs_dir:
        write_data_docs(request.docs_dir, outcomes, broken)
    return GateResult(
        problems=broken + [problem for outcome in outcomes for problem in outcome.problems],
        warnings=doubts + [warning for outcome in outcomes for warning in outcome.warnings],
        results=[outcome.summary for outcome in outcomes],
    )


def _declared(db: DuckDBPyConnection, engine: Engine, table: Input, filled: Collection[str]) -> Iterator[Outcome]:
    rules = declared_rules(db, table, filled)
    expectations = [ExpectNoRowToMatch(condition=rule.broken_when, description=rule.expectation) for rule in rules]
    for rule, result in zip(rules, engine.validate(table.name, expectations), strict=True):
        summary = _summary(result, table, rule)
        problems = []
        if not summary.success:
            rows = f"select * from {identifier(table.name)} where {rule.broken_when}"
            fault = Problem(rule.cause, rule.remedy, table=table.name, column=rule.column)
            problems = list_problems(
                db, table, rows, fault, summary.failed_rows, one_per_value=rule.name == "reference"
            )
        yield Outcome(summary, result, problems=problems)


def _summary(result: ExpectationValidationResult, table: Input, rule: Rule) -> CheckResult:
    if failure := failure_to_run(result):
        raise RuntimeError(f"the check {rule.name} of {table.name} could not run: {failure}")
    return CheckResult(
        market=table.market,
        input_name=table.name,
        suite="declaration",
        check_name=rule.name,
        column_name=rule.column,
        severity="error",
        description=result["expectation_config"].description,
        success=bool(result.success),
        checked_rows=result.result["element_count"],
        failed_rows=result.result["unexpected_count"],
    )
