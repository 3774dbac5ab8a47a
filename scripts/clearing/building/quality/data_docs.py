"""Data Docs: GX's tables of validation results, in one page that needs no network.

GX's own page loads scripts from public servers, and its view passes descriptions and values through as HTML.
"""

import html
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from great_expectations.core import ExpectationValidationResult
from great_expectations.render.renderer.content_block.validation_results_table_content_block import (
    ValidationResultsTableContentBlockRenderer,
)
from great_expectations.render.view.view import DefaultJinjaComponentView
from jinja2 import Template

from clearing.base.problems import Problem
from clearing.building.quality.findings import LISTED_ROWS, Outcome

# Parts of GX's document that hold only its own markup.
_MARKUP_KEYS = ("content_block_type", "styling", "tag", "table_options", "header_row_options")


def write_data_docs(folder: Path, outcomes: Iterable[Outcome], broken_suites: list[Problem]) -> None:
    by_input: dict[str, list[Outcome]] = {}
    for outcome in sorted(outcomes, key=lambda outcome: outcome.summary.success):
        by_input.setdefault(outcome.summary.input_name, []).append(outcome)
    view = DefaultJinjaComponentView()
    sections = [
        {"name": name, "results": [outcome.summary for outcome in found], "table": _table(view, found)}
        for name, found in by_input.items()
    ]
    template = Template(Path(__file__).with_name("data_docs.html.j2").read_text(encoding="utf-8"), autoescape=True)
    folder.mkdir(parents=True, exist_ok=True)
    unfinished = folder / ".index.html"
    unfinished.write_text(template.render(sections=sections, broken_suites=broken_suites), encoding="utf-8")
    unfinished.replace(folder / "index.html")


def _table(view: DefaultJinjaComponentView, outcomes: list[Outcome]) -> str:
    table: Any = ValidationResultsTableContentBlockRenderer.render([_as_shown(outcome) for outcome in outcomes])
    return str(view.render({"content_block": _escaped(table.to_json_dict())}))  # type: ignore[no-untyped-call]


def _as_shown(outcome: Outcome) -> ExpectationValidationResult:
    """The result, with its severity in its description and with the places of its rows as examples."""
    result, summary = outcome.validation, outcome.summary
    origin = summary.suite if summary.suite == "declaration" else f"{summary.suite}, {summary.check_name}"
    result["expectation_config"].description = f"{summary.description} [{summary.severity}; {origin}]"
    examples = [*map(_place, outcome.problems), *(warning.message for warning in outcome.warnings[:LISTED_ROWS])]
    result.result.pop("unexpected_index_query", None)
    if examples:
        result.result.setdefault("unexpected_count", 0)
        result.result["partial_unexpected_list"] = examples
    return result


def _place(problem: Problem) -> str:
    parts = {"file": problem.file, "line": problem.line, "key": problem.key, "value": problem.value}
    return "; ".join(f"{name} {value}" for name, value in parts.items() if value is not None)


def _escaped(content: Any) -> Any:
    if isinstance(content, str):
        return html.escape(content)
    if isinstance(content, list):
        return [_escaped(item) for item in content]
    if not isinstance(content, dict):
        return content
    escaped = {key: value if key in _MARKUP_KEYS else _escaped(value) for key, value in content.items()}
    if "params" in content:
        # GX escapes parameters itself, but only those that are text.
        escaped["params"] = {name: str(value) for name, value in content["params"].items()}
    return escaped
