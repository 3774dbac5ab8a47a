"""Great Expectations has no support for DuckDB. This module adds it, and is the only one to use private names."""

import logging
from collections.abc import Sequence
from typing import Any, ClassVar

import sqlalchemy as sa
from duckdb import DuckDBPyConnection
from duckdb_engine import ConnectionWrapper
from great_expectations.core import ExpectationValidationResult
from great_expectations.core.batch import Batch
from great_expectations.core.metric_domain_types import MetricDomainTypes
from great_expectations.core.metric_function_types import MetricPartialFunctionTypes
from great_expectations.execution_engine.sqlalchemy_batch_data import SqlAlchemyBatchData
from great_expectations.execution_engine.sqlalchemy_execution_engine import SqlAlchemyExecutionEngine
from great_expectations.expectations.expectation import BatchExpectation, Expectation
from great_expectations.expectations.metrics.metric_provider import metric_partial
from great_expectations.expectations.metrics.table_metric_provider import TableMetricProvider
from great_expectations.validator.validator import Validator
from sqlalchemy.dialects import postgresql
from sqlalchemy.engine.cursor import FullyBufferedCursorFetchStrategy
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler

# GX logs tracebacks for faults that the gate reports as problems.
logging.getLogger("great_expectations").setLevel(logging.CRITICAL)

EXAMPLE_ROWS = 200
RESULT_FORMAT = {"result_format": "BASIC", "return_unexpected_index_query": True}


class MatchingRowCount(TableMetricProvider):
    """An aggregate, so that GX computes all of a table's counts in one scan."""

    metric_name = "table.matching_row_count"
    value_keys = ("condition",)

    @metric_partial(
        engine=SqlAlchemyExecutionEngine,
        partial_fn_type=MetricPartialFunctionTypes.AGGREGATE_FN,
        domain_type=MetricDomainTypes.TABLE,
    )
    def _sqlalchemy(
        cls, metric_domain_kwargs: dict[str, Any], metric_value_kwargs: dict[str, Any], **_: Any
    ) -> tuple[Any, dict[str, Any], dict[str, Any]]:
        return sa.literal_column(f"count(*) filter ({metric_value_kwargs['condition']})"), metric_domain_kwargs, {}


class ExpectNoRowToMatch(BatchExpectation):
    """Expects a SQL condition to be true of no row. GX's own expectations cost a scan or more each."""

    condition: str

    metric_dependencies: ClassVar[tuple[str, ...]] = ("table.matching_row_count", "table.row_count")
    success_keys: ClassVar[tuple[str, ...]] = ("condition",)

    def _validate(self, metrics: dict[str, Any], *_: Any, **__: Any) -> dict[str, Any]:
        failed, checked = metrics["table.matching_row_count"], metrics["table.row_count"]
        percent = 100 * failed / checked if checked else 0
        return {
            "success": failed == 0,
            "result": {"element_count": checked, "unexpected_count": failed, "unexpected_percent": percent},
        }


@compiles(sa.BinaryExpression, "duckdb")
def _with_regex_as_search(expression: sa.BinaryExpression[Any], compiler: SQLCompiler, **options: Any) -> str:
    """GX's patterns may match anywhere in a value, as with PostgreSQL's `~`. DuckDB's operator wants all of it."""
    operator = getattr(expression.operator, "opstring", None)
    if operator not in ("~", "!~"):
        return str(compiler.visit_binary(expression, **options))  # type: ignore[no-untyped-call]
    found = sa.func.regexp_matches(sa.cast(expression.left, sa.String), expression.right)
    return compiler.process(found if operator == "~" else sa.not_(found), **options)


class _QuietValidator(Validator):
    def _determine_progress_bars(self) -> bool:
        return False


class Engine:
    """Validates relations of one database. It needs no data context, so GX writes no files and sends nothing."""

    def __init__(self, db: DuckDBPyConnection) -> None:
        self._fetch_examples_only = False
        self._sql = sa.create_engine(
            "duckdb://", creator=lambda: ConnectionWrapper(db.cursor()), poolclass=sa.StaticPool
        )
        # Unlike its parent dialect, DuckDB takes a backslash in a literal as it stands.
        self._sql.dialect._backslash_escapes = False  # type: ignore[attr-defined]
        sa.event.listen(self._sql, "after_cursor_execute", self._buffer_rows)
        self._gx = SqlAlchemyExecutionEngine(engine=self._sql, create_temp_table=False, caching=False)
        # GX writes regex and `like` conditions only for dialects that it knows, and DuckDB's derives from this one.
        self._gx.dialect_module = postgresql

    def close(self) -> None:
        self._sql.dispose()

    def validate(
        self, relation: str, expectations: Sequence[Expectation], *, examples_only: bool = False
    ) -> list[ExpectationValidationResult]:
        """Results in the order given. `examples_only` is for expectations whose verdict is counted in DuckDB."""
        self._fetch_examples_only = examples_only
        configurations = [expectation.configuration for expectation in expectations]
        for position, configuration in enumerate(configurations):
            configuration.meta = {"position": position}
        batch = Batch(data=SqlAlchemyBatchData(self._gx, table_name=relation))  # type: ignore[arg-type]
        results = _QuietValidator(self._gx, batches=[batch]).graph_validate(
            configurations, {"catch_exceptions": True, "result_format": RESULT_FORMAT}
        )
        return sorted(results, key=lambda result: result["expectation_config"].meta["position"])

    def rows_in_scope(self, expectation: Expectation) -> str:
        """A select of the rows of the last validated relation that meet the expectation's `row_condition`."""
        records = self._gx.get_domain_records(expectation.configuration.get_domain_kwargs())
        select = records if isinstance(records, sa.Select) else sa.select(sa.text("*")).select_from(records)
        return str(select.compile(self._sql, compile_kwargs={"literal_binds": True}))

    def _buffer_rows(self, _connection: Any, cursor: Any, _sql: str, _values: Any, context: Any, _many: bool) -> None:
        # GX fetches rows after releasing the connection, by which time DuckDB has dropped them.
        if cursor.description:
            rows = cursor.fetchmany(EXAMPLE_ROWS) if self._fetch_examples_only else cursor.fetchall()
            context.cursor_fetch_strategy = FullyBufferedCursorFetchStrategy(cursor, initial_buffer=rows)


def failure_to_run(result: ExpectationValidationResult) -> str | None:
    """Why GX could not evaluate an expectation, if it could not."""
    info: dict[str, Any] = result.exception_info or {}
    # GX gives either one report or one per metric.
    for report in [info] if "raised_exception" in info else info.values():
        if report["raised_exception"]:
            return str(report["exception_message"] or "Great Expectations cannot evaluate it on DuckDB")
    return None
