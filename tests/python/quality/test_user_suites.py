import json
from html.parser import HTMLParser

import pytest

from quality.landed import CONTRACTS, cleared_through, gate, places, trade

MONDAY, TUESDAY = "2026-06-08", "2026-06-09"
TRADES = [
    trade("007", MONDAY, quantity=5, buyer="0701001", taker="buyer"),
    trade("2", MONDAY, quantity=600, buyer="A100001", seller="A100001", taker="negotiated"),
    trade("3", TUESDAY, quantity=700, price="99.5", taker="buyer"),
]
BOOK = {"contracts": CONTRACTS, "trades": TRADES}
SUITE = """
expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: quantity, max_value: 500}
    description: No trade is above 500 contracts.
    severity: SEVERITY
  - type: unexpected_rows_expectation
    kwargs: {unexpected_rows_query: "select * from {batch} where buyer = seller -- a wash trade"}
    severity: SEVERITY
  - type: expect_table_row_count_to_be_between
    kwargs: {min_value: 2}
    severity: SEVERITY
  - type: expect_column_values_to_be_in_set
    kwargs: {column: buyer, value_set: [0701001, A100001]}
    severity: SEVERITY
"""


def one(kind, **kwargs):
    return json.dumps({"input": "trades", "expectations": [{"type": kind, "kwargs": kwargs}]})


def test_errors_name_their_rows_or_their_date(tmp_path):
    result = gate(BOOK, tmp_path, {"trades_limits.yml": SUITE.replace("SEVERITY", "error")})
    assert places(result) == {
        ("trades", "quantity", 3, "2", "600"),
        ("trades", "quantity", 4, "3", "700"),
        ("trades", None, 3, "2", None),
        ("trades", None, None, TUESDAY, "1"),
    }
    assert "expectations/trades_limits.yml is not met: No trade is above 500" in result.problems[0].cause


def test_warnings_are_the_same_night_by_night(tmp_path):
    suites = {"trades.yaml": SUITE.replace("SEVERITY", "warning").encode("utf-16")}
    full = gate(BOOK, tmp_path, suites)
    monday = gate(BOOK | {"trades": TRADES[:2]}, tmp_path, suites)
    tuesday = gate(BOOK | {"trades": TRADES[2:]}, tmp_path, suites, last_days=cleared_through(MONDAY))
    assert full.problems == []
    assert sorted(full.warnings, key=str) == sorted(monday.warnings + tuesday.warnings, key=str)
    messages = [warning.message for warning in full.warnings if warning.kind == "user_expectation"]
    assert len(messages) == 4
    assert f"Not met by trades of {TUESDAY}: No trade is above 500 contracts. Rows: 1 (first: 3)." in messages


def test_kinds_of_expectation_work_on_duckdb(tmp_path):
    between, only_takers = "expect_column_values_to_be_between", 'col("taker") == "buyer"'
    suites = {
        "a.json": one(
            between, column="quantity", max_value=9, row_condition=only_takers, condition_parser="great_expectations"
        ),
        "b.json": one("expect_column_values_to_not_be_null", column="seller"),
        "c.json": one("expect_column_pair_values_to_be_equal", column_A="quantity", column_B="price"),
        "d.json": one("expect_column_values_to_be_unique", column="price"),
        "e.json": one("expect_column_max_to_be_between", column="price", min_value=99.6),
        "f.json": one(between, column="traded_at", max_value=f"{TUESDAY} 00:00:00"),
        "g.json": one(between, column="quantity", min_value=6, mostly=0.5),
        "h.json": one("expect_column_values_to_not_be_in_set", column="taker", value_set=["negotiated", "it's 5%"]),
        "i.json": one("expect_compound_columns_to_be_unique", column_list=["price", "contract"]),
        "j.json": one("expect_column_distinct_values_to_be_in_set", column="taker", value_set=["buyer"]),
        "k.json": one("expect_column_values_to_match_regex", column="buyer", regex=r"A\d{3}"),
        "l.json": one("expect_column_values_to_not_match_regex_list", column="quantity", regex_list=["^6", "'%"]),
        "m.json": one("expect_column_values_to_match_like_pattern", column="buyer", like_pattern="0_0%"),
    }
    keys = {}
    for problem in gate(BOOK, tmp_path, suites, docs_dir=tmp_path / "docs").problems:
        assert "is not met" in problem.cause
        keys.setdefault(problem.cause.partition("/")[2][0], []).append(problem.key)
    assert keys == {
        "a": ["3"],
        "b": ["007", "3"],
        "c": ["007", "2", "3"],
        "d": ["007", "2"],
        "e": [TUESDAY],
        "f": ["3"],
        "h": ["2"],
        "i": ["007", "2"],
        "j": [MONDAY],
        "k": ["007"],
        "l": ["2"],
        "m": ["2"],
    }


def test_a_suite_saved_by_great_expectations_works_as_it_is(tmp_path):
    import great_expectations as gx
    from great_expectations.expectations.row_conditions import Column

    by_buyer = Column("taker") == "buyer"
    expectation = gx.expectations.ExpectColumnValuesToBeBetween(column="quantity", max_value=9, row_condition=by_buyer)
    saved = json.dumps(gx.ExpectationSuite("limits", [expectation]).to_json_dict())
    assert places(gate(BOOK, tmp_path, {"trades.json": saved})) == {("trades", "quantity", 4, "3", "700")}


BROKEN = {
    "trades.yml": ("expectations:\n  - type: [", "not YAML"),
    "trades.json": ("{", "not JSON"),
    "trades_empty.yml": ("", "no list named `expectations`"),
    "trades_cp1251.yml": ("# сделки".encode("cp1251"), "not UTF-8"),
    "trades.xlsx": ("", "does not end in"),
    "trads.yml": ("expectations: []", "nearest is `trades`"),
    "trades_level.yml": ("expectations: [{type: expect_column_to_exist, severity: warn}]", "nearest is `warning`"),
    "trades_entry.yml": ("expectations: [quantity]", "needs a `type`"),
    "type.json": (one("expect_column_values_to_be_betwen"), "nearest is `expect_column_values_to_be_between`"),
    "column.json": (one("expect_column_values_to_not_be_null", column="qantity"), "nearest is `quantity`"),
    "kwarg.json": (one("expect_column_values_to_be_between", column="price", maximum=1), "maximum"),
    "regex.json": (one("expect_column_values_to_match_regex", column="buyer", regex="(?=A)"), "(?="),
    "of_type.json": (one("expect_column_values_to_be_of_type", column="buyer", type_="VARCHAR"), "declared type"),
    "sql.json": (one("unexpected_rows_expectation", unexpected_rows_query="select nothing from {batch}"), "nothing"),
    "write.json": (one("unexpected_rows_expectation", unexpected_rows_query="delete from {batch}"), "single select"),
    "types.json": (one("expect_column_values_to_be_between", column="buyer", max_value=1), "cannot be used"),
}


@pytest.fixture(scope="module")
def with_broken_suites(tmp_path_factory):
    suites = {name: content for name, (content, _) in BROKEN.items()} | {"README.md": "Notes", ".hidden": ""}
    suites["valid.json"] = one("expect_column_values_to_not_be_null", column="price")
    return gate(BOOK, tmp_path_factory.mktemp("broken"), suites)


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_suite_is_a_problem_that_names_file_and_cause(with_broken_suites, name):
    (problem,) = [problem for problem in with_broken_suites.problems if problem.file == f"expectations/{name}"]
    assert BROKEN[name][1] in problem.cause
    assert "Traceback" not in problem.cause


def test_broken_suites_do_not_stop_the_others(with_broken_suites):
    assert len(with_broken_suites.problems) == len(BROKEN)
    assert [check.success for check in with_broken_suites.results if check.suite.endswith("valid.json")] == [True]


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = set(), set(), ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links |= {value for name, value in attributes if name in ("href", "src")}

    def handle_data(self, data):
        self.text += data


def test_data_docs_keep_text_as_text_and_load_nothing(tmp_path):
    def marked(place):
        return f"<mark>{place} & Ко</mark>"

    distinct = {"column": "contract", "value_set": [marked("set")]}
    suite = [{"type": "expect_column_distinct_values_to_be_in_set", "kwargs": distinct, "description": marked("note")}]
    suites = {"trades.json": json.dumps({"expectations": suite}), "broken.json": one(marked("type"))}
    book = BOOK | {"trades": [trade(marked("id"), MONDAY, contract=marked("code"))]}
    gate(book, tmp_path, suites, docs_dir=tmp_path / "docs")
    page = Page(tmp_path / "docs" / "index.html")
    assert not page.tags & {"mark", "script", "link", "img"}
    assert page.links == {"#trades", "#contracts"}
    for place in ("note", "type", "id", "code"):
        assert marked(place) in page.text
