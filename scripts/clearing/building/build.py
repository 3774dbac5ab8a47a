"""One attempt at a window: the gate and dbt side by side, then their verdict."""

import re
from collections.abc import Collection
from dataclasses import asdict, dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any

from clearing.base.database.scratch import connect, write_parquet
from clearing.base.database.sql import typed_rows
from clearing.base.failures import FailedError
from clearing.base.messages.terminal import ROWS_PER_GROUP, counted, table_lines
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.files import fingerprint, project_dir, run_table
from clearing.base.project.marts import marts
from clearing.building.dbt import Dbt, Node, Project, Watch
from clearing.building.duckdb_engine import PROFILE as DUCKDB_PROFILE
from clearing.building.engine import Engine
from clearing.building.exporting import Exports
from clearing.building.market_checks import MARKET_CHECKS, market_findings
from clearing.building.quality.records import GateResult
from clearing.building.quality.worker import Gate
from clearing.landing.window import RunTables, Source, leader
from clearing.warehouse.state import Partition

FAILING_ROWS_SHOWN = 5
# Each input is within its bounds, but a product of several need not be.
OVERFLOW = re.compile(r"(Overflow in|Could not cast value|Casting value|\[\w*(OVERFLOW|OUT_OF_RANGE)).*")
REFUSALS, BOOK = "int_refusals", "int_book"
# The gate's warnings are first read by this model, which comes late in the build. Until then dbt need not wait.
READER_OF_WARNINGS = "exceptions"


@dataclass(frozen=True)
class Built:
    # How far each market's open day is cleared.
    as_of: dict[str, datetime]
    book: str | None
    cleared_days: list[tuple[str, date]]
    marts: dict[str, list[Partition]]
    # The select of each report, and of each mart that is not stored.
    reports: dict[str, str]


class Build:
    def __init__(self, engine: Engine, markets: list[str], work: Path, artifacts: Path, **variables: object) -> None:
        self._engine = engine
        variables |= {"clearing_inputs": "tables", "clearing_resumes": True, "clearing_markets": markets}
        self._project = Project(project_dir(), fingerprint(), variables)
        self._dbt = Dbt(self._project, engine.profile, work, artifacts)
        self._work = work
        self._exports = Exports(engine, work / "marts")
        self._scratch = connect(work / "spill")
        self._nodes: dict[str, Node] = {}

    def run(self, settings: RunTables, gate: Gate) -> None:
        """Builds every model and tests the invariants."""
        self._begin(settings)
        errors: list[Exception] = []

        def pass_warnings() -> None:
            # This runs on one of dbt's threads, which must not die.
            try:
                self._tell_models("quality_warnings", list(map(asdict, gate.answer()[0].warnings)), "warnings")
            except Exception as error:
                errors.append(error)

        watch = Watch(READER_OF_WARNINGS, pass_warnings, self._exports.start)
        self._build("--exclude-resource-type=unit_test exposure", watch=watch, with_artifacts=True)
        if errors:
            raise errors[0]
        # dbt skips what follows a failure, and bad input is the likeliest cause.
        if self._nodes[REFUSALS].status == "skipped":
            ended = " ".join(node.name for node in self._nodes.values() if node.status == "success")
            self._build(*_only([REFUSALS]), f"--exclude={ended}")

    def run_only(self, settings: RunTables, models: list[str], with_artifacts: bool = False) -> None:
        """Builds some models and their ancestors, with no tests."""
        self._begin(settings)
        self._build(*_only(models), with_artifacts=with_artifacts)

    def run_again(self, selection: Collection[str]) -> None:
        """Builds only what is selected, on what an earlier run has left."""
        self._build(f"--select={' '.join(selection)}", "--resource-type=model")

    def book(self) -> str | None:
        """`member` or `market`; None without derivatives."""
        if not self._is_built(BOOK):
            return None
        return str(self._engine.rows(f"select book from intermediate.{BOOK}")[0]["book"])

    def market_findings(self, delivered: Collection[str]) -> GateResult:
        return market_findings(self._engine, delivered) if self._is_built(MARKET_CHECKS) else GateResult()

    def refusals(self) -> list[Problem]:
        if not self._is_built(REFUSALS):
            return []
        fault = "input_name, column_name, cause, remedy"
        rows = self._engine.rows(f"""
            select * from (
                select
                    *,
                    row_number() over (partition by {fault} order by source_file, source_line, row_key) as place,
                    count(*) over (partition by {fault}) as alike
                from intermediate.int_refusals
            ) as numbered
            where place <= {ROWS_PER_GROUP}
            order by {fault}, place
        """)
        return list(map(_problem, rows))

    def raise_failures(self) -> None:
        lines = []
        for node in self._nodes.values():
            if node.status == "error" and (overflow := OVERFLOW.search(node.message)):
                cause = f"a figure of {node.name} has more digits than an amount may have"
                remedy = "Look for a slip in the latest quantities, prices, tick values and rates."
                raise RefusedError([Problem(cause, remedy, value=overflow[0])])
            if node.status == "fail":
                lines += failing_rows(self._engine, node, "The invariant")
            elif node.status == "error":
                lines += ["", node.message]
                if "Out of Memory Error" in node.message:
                    lines.append("Raise --memory-limit, or clear fewer days at a time with --through.")
        if lines:
            raise FailedError("\n".join(["The build failed; nothing was published.", *lines]))

    def export(self, markets: list[str]) -> Built:
        models = [node for node in self._nodes.values() if not node.is_test]
        if strays := [node.name for node in models if node.schema == "marts" and node.name not in marts()]:
            raise FailedError(f"Nothing was published. Declare {', '.join(strays)} in a YAML file under models/marts.")
        days = self._engine.rows("select market, trading_day from marts.cleared_days order by trading_day")
        return Built(
            as_of={market: moment for market in markets if (moment := self._as_of(market))},
            book=self.book(),
            cleared_days=[(row["market"], row["trading_day"]) for row in days],
            marts=self._exports.written([node.name for node in models if node.schema == "marts"]),
            reports=self._published_sql(list(filter(_is_published_as_sql, models))),
        )

    def close(self) -> None:
        self._exports.close()
        self._scratch.close()

    def _as_of(self, market: str) -> datetime | None:
        (window,) = self._engine.rows(f"select as_of from intermediate.{_window_model(market)}")
        moment: datetime | None = window["as_of"]
        return moment

    def _begin(self, settings: RunTables) -> None:
        for table, rows in settings.items():
            self._tell_models(table, rows, table)
        self._tell_models("quality_warnings", [], "no_warnings")

    def _build(self, *options: str, watch: Watch | None = None, with_artifacts: bool = False) -> None:
        # The database is new, so dbt need not list what it holds.
        nodes = self._dbt.build(*options, "--no-populate-cache", watch=watch, with_artifacts=with_artifacts)
        self._nodes |= {node.name: node for node in nodes}

    def _published_sql(self, reports: list[Node]) -> dict[str, str]:
        """The catalog is a DuckDB file, so its views are in DuckDB's dialect whichever engine built the marts."""
        compiled = {node.name: node.compiled for node in reports}
        if reports and self._engine.profile != DUCKDB_PROFILE:
            selection = (f"--select={' '.join(compiled)}", "--indirect-selection=empty")
            work = self._work / "duckdb"
            nodes = Dbt(self._project, DUCKDB_PROFILE, work, work).compile(*selection)
            compiled |= {node.name: node.compiled for node in nodes}
        return {name: select.replace('"memory".', "") for name, select in compiled.items()}

    def _is_built(self, model: str) -> bool:
        return model in self._nodes and self._nodes[model].status == "success"

    def _tell_models(self, table: str, rows: list[dict[str, Any]], file_name: str) -> None:
        path = self._work / f"{file_name}.parquet"
        types = {column["name"]: column["data_type"] for column in run_table(table)["columns"]}
        write_parquet(self._scratch, typed_rows(types, rows), path)
        self._engine.expose("raw", table, Source([path], len(rows)))


def failing_rows(engine: Engine, test: Node, called: str) -> list[str]:
    rows = engine.rows(f"select * from (\n{test.compiled}\n) as failing limit {FAILING_ROWS_SHOWN}")
    table = table_lines(list(rows[0]), [list(row.values()) for row in rows]) if rows else []
    return ["", f"{called} {test.name} fails on {counted(test.failures, 'row')}:", *(f"  {line}" for line in table)]


def _only(models: list[str]) -> tuple[str, str]:
    return f"--select={' '.join(f'+{model}' for model in models)}", "--resource-type=model seed"


def _is_published_as_sql(model: Node) -> bool:
    return model.schema == "reports" or (model.schema == "marts" and not marts()[model.name].is_stored)


def _window_model(market: str) -> str:
    return f"int_{leader(market)}_window"


def _problem(row: dict[str, Any]) -> Problem:
    return Problem(
        cause=row["cause"],
        remedy=row["remedy"],
        table=row["input_name"],
        file=row["source_file"],
        line=row["source_line"],
        column=row["column_name"],
        key=row["row_key"],
        value=row["bad_value"],
        more=row["alike"] - ROWS_PER_GROUP if row["place"] == ROWS_PER_GROUP else 0,
    )
