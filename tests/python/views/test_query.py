import pytest
from typer.testing import CliRunner

from clearing.base.failures import FailedError
from clearing.commands.cli import app


def query(demo, *arguments):
    return CliRunner().invoke(app, ["query", "--warehouse", str(demo.folder), *arguments], catch_exceptions=False)


def test_a_table_keeps_zeros_and_kopecks(demo):
    select = "select account, amount_end from balances where account = '0701001' order by trading_day limit 1"
    assert query(demo, select).stdout.split() == ["account", "amount_end", "0701001", "1998750.00"]


def test_a_long_table_says_that_it_is_cut(demo):
    result = query(demo, "--max-rows", "3", "from balances")
    assert len(result.stdout.splitlines()) == 4
    assert "first 3 rows" in result.stderr


def test_csv_holds_every_row(demo):
    assert len(query(demo, "--csv", "from range(25000)").stdout.splitlines()) == 25001


def test_csv_disarms_formulas_but_not_negative_numbers(demo):
    select = "select '=1+1' as name, -5.00 as amount, 0::decimal(18, 8) as rate"
    assert query(demo, "--csv", select).stdout.splitlines()[1] == "'=1+1,-5.00,0.00000000"
    assert query(demo, "--csv", "--raw", select).stdout.splitlines()[1] == "=1+1,-5.00,0.00000000"
    as_text = "select '-5.00' as old_value, '-5' as new_value, '-5+1' as name"
    assert query(demo, "--csv", as_text).stdout.splitlines()[1] == "-5.00,-5,'-5+1"


@pytest.mark.parametrize(("select", "message"), [("from balanses", "balances"), ("drop view balances", "read-only")])
def test_a_bad_query_fails_plainly(demo, select, message):
    with pytest.raises(FailedError, match=message):
        query(demo, select)
