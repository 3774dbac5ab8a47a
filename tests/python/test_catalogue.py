"""What `dbt docs generate` and the manual's generated pages show."""

import json
import re

import pytest

from clearing.base.project.files import PROJECT_DIR
from clearing.base.project.marts import marts, own_marts, reports
from clearing.tools.manual.pages import pages
from clearing.tools.manual.rules import rules


def test_every_mart_and_column_is_described():
    described = marts() | own_marts()
    assert [name for name, mart in described.items() if not mart.description] == []
    assert [
        (name, column)
        for name, mart in described.items()
        for column, text in mart.column_descriptions.items()
        if not text
    ] == []


def test_every_model_is_described_and_leads_to_a_mart_or_a_report(demo_build):
    manifest = json.loads((demo_build.folder / "target" / "manifest.json").read_text(encoding="utf-8"))
    models = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}
    inner = {key for key, node in models.items() if node["schema"] in ("staging", "intermediate")}
    assert [models[key]["name"] for key in inner if not manifest["child_map"][key]] == []
    assert [node["name"] for node in models.values() if not node["description"] and node["schema"] != "staging"] == []


def test_the_generated_files_are_current():
    stale = [name for name, text in pages().items() if (PROJECT_DIR / name).read_text(encoding="utf-8") != text]
    assert stale == [], "Run `make docs`."


def test_each_rule_opens_in_words_and_has_a_unit_test():
    found = rules()
    assert {rule.market for rule in found} == {"derivatives", "ofz", "kase", "fx"}
    assert [rule.name for rule in found if not rule.tests] == []
    opening = re.compile(r"(\{\{ config.*\s*)?-- ")
    assert [rule.name for rule in found if not opening.match((PROJECT_DIR / rule.path).read_text("utf-8"))] == []


def test_rules_lie_in_intermediate_and_read_no_mart():
    assert [rule.name for rule in rules() if rule.path.parts[1] != "intermediate"] == []
    read = {
        (path.stem, name)
        for path in (PROJECT_DIR / "models/intermediate").rglob("*.sql")
        for name in re.findall(r"ref\('(\w+)'\)", path.read_text(encoding="utf-8"))
    }
    assert [pair for pair in read if pair[1] in marts()] == []


def test_no_model_keeps_sql_in_a_jinja_variable():
    files = [*(PROJECT_DIR / "models").rglob("*.sql"), *(PROJECT_DIR / "tests/invariants").rglob("*.sql")]
    assert [path.name for path in files if re.search(r"\{%-? *set ", path.read_text(encoding="utf-8"))] == []


def test_a_full_parse_gives_no_warning(demo_build):
    log = (demo_build.folder / "output.txt").read_text(encoding="utf-8")
    assert "Starting full parse" in log
    assert "WARNING" not in log


@pytest.mark.parametrize(
    ("database", "schemas"), [("demo_build", ["staging", "marts", "reports"]), ("demo", ["inputs", "marts", "reports"])]
)
def test_every_column_that_a_bi_tool_sees_has_a_comment(request, database, schemas):
    columns = request.getfixturevalue(database).tuples(
        "select table_name, column_name, comment from duckdb_columns() where list_contains(?, schema_name)", schemas
    )
    assert {table for table, _, _ in columns} >= reports().keys()
    bare = [(table, column) for table, column, comment in columns if not comment]
    assert [each for each in bare if each[1] not in ("source_file", "source_line")] == []


def test_a_repeated_key_fails_the_test_of_a_marts_key(demo_build, sandbox):
    (name,) = (key for key in demo_build.results if key.startswith("test.clearing.has_unique_key_journal_"))
    name = name.removeprefix("test.clearing.")
    assert sandbox.violations(name) == []
    assert sandbox.violations(name, after="insert into marts.journal from marts.journal limit 1")
