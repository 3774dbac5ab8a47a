"""Each thing that Great Expectations needs in order to run on DuckDB. A new release of it would break these first."""

from contextlib import closing

import duckdb
import pytest
from great_expectations import expectations as gx

from clearing.building.quality.engine import EXAMPLE_ROWS, Engine, ExpectNoRowToMatch, failure_to_run


@pytest.fixture
def validate():
    with duckdb.connect() as db, closing(Engine(db)) as engine:
        db.execute(r"create table t as select range as n, if(range = 7, 'a\b', 'x' || range) as code from range(1000)")
        yield lambda *expectations, **options: engine.validate("t", expectations, **options)


def test_rows_outlive_the_connection_and_nothing_is_printed(validate, capfd):
    (result,) = validate(gx.ExpectColumnValuesToBeBetween(column="n", max_value=997))
    assert sorted(result.result["partial_unexpected_list"]) == [998, 999]
    assert capfd.readouterr() == ("", "")


def test_conditions_are_counted_in_the_order_given(validate):
    results = validate(*(ExpectNoRowToMatch(condition=f"n < {bound}") for bound in (5, 0, 300)))
    assert [(each.success, each.result["unexpected_count"]) for each in results] == [
        (False, 5),
        (True, 0),
        (False, 300),
    ]


def test_a_regex_may_match_anywhere(validate):
    (result,) = validate(gx.ExpectColumnValuesToNotMatchRegex(column="code", regex="99"))
    assert result.result["unexpected_count"] == 19


def test_a_backslash_stays_one_in_the_query_of_the_failing_rows(validate):
    (result,) = validate(gx.ExpectColumnValuesToNotBeInSet(column="code", value_set=["a\\b"]))
    assert "'a\\b'" in result.result["unexpected_index_query"]


def test_the_count_is_whole_where_only_examples_are_fetched(validate):
    (result,) = validate(gx.ExpectColumnValuesToBeNull(column="n"), examples_only=True)
    assert result.result["unexpected_count"] == 1000 > EXAMPLE_ROWS


def test_an_expectation_that_cannot_run_says_why(validate):
    (result,) = validate(ExpectNoRowToMatch(condition="absent > 0"))
    assert "absent" in failure_to_run(result)
