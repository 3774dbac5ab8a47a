"""From each rule to its model and its tests: docs/rules.md, and the page on which `dbt docs` opens."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from clearing.base.project.files import PROJECT_DIR, yaml_entries
from clearing.tools.manual.markdown import table

MARKETS = {
    "derivatives": "Moscow Exchange derivatives",
    "ofz": "OFZ delivery",
    "kase": "KASE stock market",
    "fx": "Moscow Exchange FX and metals",
}
INTRODUCTION = """\
# Rules, models and tests

<!-- Made by `make docs` from each model's `meta.rule`. Edit that, not this page. -->

Each clearing rule is one model, which opens with the rule in words. Its unit tests hold the manual's worked numbers.
To run those of one rule: `dbt test --select int_funding,test_type:unit`, after a `dbt build`.
"""
OVERVIEW = """\
{# Made by `make docs` from each model's `meta.rule`. Edit that, not this page. #}
{% docs __overview__ %}
# Clearing Warehouse

These models turn trades, quotes and balances into settlement prices, registers, transfers and reports.

- **Staging** gives each input its declared types.
- **Intermediate** models hold the clearing rules, one rule a model. Each opens with its rule in words.
- **Marts** are the results. For a BI tool, start with the facts [daily_results](#!/model/model.clearing.daily_results),
  [trade_sides](#!/model/model.clearing.trade_sides) and [daily_balances](#!/model/model.clearing.daily_balances).
  They join [dim_accounts](#!/model/model.clearing.dim_accounts) on `account_key`,
  [dim_instruments](#!/model/model.clearing.dim_instruments) on `instrument_key`, and
  [dim_dates](#!/model/model.clearing.dim_dates) on the day. The other marts are the clearing's own records; among them,
  start with [journal](#!/model/model.clearing.journal) and [exceptions](#!/model/model.clearing.exceptions).
- **Reports** show the marts in the exchange's own layouts.
- Tests tagged `invariant` prove that the books balance, by reaching one figure along two routes.

Models call a few SQL functions. `money(x)` rounds to the kopeck, with halves away from zero.
`contract_value(price, k)` is `money(price * k)`. `quotient(a, b)` and `percent_of(x, pct)` round nothing.
All are in `macros/functions`.
"""


@dataclass(frozen=True)
class Rule:
    name: str
    market: str
    # The model's file, within the project.
    path: Path
    # The file of each unit test, by its name.
    tests: dict[str, Path]


def rules() -> list[Rule]:
    files = {path.stem: path.relative_to(PROJECT_DIR) for path in (PROJECT_DIR / "models").rglob("*.sql")}
    tests = [(test, path.relative_to(PROJECT_DIR)) for path, test in yaml_entries("models", "unit_tests")]
    return [
        Rule(
            name=name,
            market=files[model["name"]].parts[2],
            path=files[model["name"]],
            tests={test["name"]: path for test, path in tests if test["model"] == model["name"]},
        )
        for _, model in yaml_entries("models", "models")
        if (name := model.get("config", {}).get("meta", {}).get("rule"))
    ]


def page() -> str:
    def row(rule: Rule) -> tuple[str, ...]:
        tests = ", ".join(f"[{name}](../{path.as_posix()})" for name, path in rule.tests.items())
        return rule.name, f"[{rule.path.stem}](../{rule.path.as_posix()})", tests

    return "\n".join([INTRODUCTION, *_by_market(("Rule", "Model", "Unit tests"), row)])


def overview() -> str:
    def row(rule: Rule) -> tuple[str, ...]:
        return rule.name, f"[{rule.path.stem}](#!/model/model.clearing.{rule.path.stem})"

    return "\n".join([OVERVIEW, *_by_market(("Rule", "Model"), row), "{% enddocs %}", ""])


def _by_market(header: tuple[str, ...], row: Callable[[Rule], tuple[str, ...]]) -> Iterator[str]:
    found = sorted(rules(), key=lambda rule: rule.name)
    for market, title in MARKETS.items():
        yield from (f"## {title}", "", *table(header, (row(rule) for rule in found if rule.market == market)), "")
