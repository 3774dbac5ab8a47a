"""What the gate is asked and what it answers. All of it can be written as JSON."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path
from typing import Literal

from clearing.base.problems import Problem
from clearing.base.project.files import project_dir

Severity = Literal["error", "warning"]
ALWAYS = date(1900, 1, 1)


@dataclass(frozen=True)
class GateRequest:
    # Delivered inputs, each a DuckDB select of the rows that the models will see.
    tables: dict[str, str]
    # By market: the last day that is published before the window.
    last_days: dict[str, date]
    suites_dir: Path | None
    docs_dir: Path | None
    temp_dir: Path
    # What the reader doubted in the files that are in force.
    file_warnings: list["QualityWarning"] = field(default_factory=list)
    project: Path = field(default_factory=project_dir)

    def first_open_date(self, market: str) -> date:
        """The first calendar date whose warnings have not been published yet."""
        return self.last_days[market] + timedelta(days=1) if market in self.last_days else ALWAYS


@dataclass(frozen=True)
class QualityWarning:
    """A row of `run.quality_warnings`."""

    market: str
    warned_on: date
    kind: str
    account: str | None
    instrument: str | None
    reference: str
    message: str


@dataclass(frozen=True)
class CheckResult:
    """A row of `marts.quality_results`."""

    market: str
    input_name: str
    # `declaration`, `market`, or the name of a user's suite file.
    suite: str
    check_name: str
    column_name: str | None
    severity: str
    description: str
    success: bool
    checked_rows: int
    failed_rows: int


@dataclass
class GateResult:
    problems: list[Problem] = field(default_factory=list)
    warnings: list[QualityWarning] = field(default_factory=list)
    results: list[CheckResult] = field(default_factory=list)
