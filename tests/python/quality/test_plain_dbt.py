"""Plain `dbt build` on a user's own tables: bad ones stop it, and the marts stay as they were."""

import shutil
from decimal import Decimal

import duckdb
import pytest

from support.dbt import Build

pytestmark = pytest.mark.slow

VARIABLES = {"clearing_inputs": "tables", "clearing_markets": ["derivatives"], "clearing_through": "2026-04-01"}
VARIABLES |= {"clearing_assume_zero": ["fees", "margin"]}
# Trade 1 comes as two halves, and trade 2 twice.
TABLES = """
    create schema raw;
    create table raw.contracts as from (values
        ('GL-6.26', 'Future', 'COMMODITY', 1, 0.1::double, 1, 'rub', date '2026-06-18', time '19:00')
    ) t(contract, kind, asset_class, lot, tick_size, tick_value, tick_currency, expiry_date, expiry_time);
    create table raw.accounts as from (values ('A101001'), ('B101001'), ('41002eB'), ('41002Eb')) t(account);
    create table raw.trades as from (values
        ('1', '2026-04-01 11:00:00', 'GL-6.26', 'A101001', '', '100', '3'),
        ('1 ', '2026-04-01 11:00:00', 'GL-6.26', null, '\N{NO-BREAK SPACE}B101001', '100.0', '3'),
        ('2', '2026-04-01 11:00:00', ' GL-6.26', '41002eB', '41002Eb', '100', '1'),
        ('2.0', '2026-04-01 11:00:00', 'GL-6.26', '41002eB', '41002Eb', '100', '1')
    ) t(trade_id, traded_at, contract, buyer, seller, price, quantity);
    create table raw.published_prices as
        select date '2026-04-01' trading_day, 'GL-6.26' instrument, 100.5 settlement_price;
"""
BAD_ROWS = """
    insert into raw.contracts (contract, kind, asset_class, lot, tick_size, tick_value)
    values ('GLDRUBF', 'perpetaul', 'commodity', 1, 0.1, 0.1);
    create table raw.volatilities as
    select '2026-04-01' trading_day, 'GL-6.26' contract, 20 volatillity_pct;
    create table raw.cash_movements as from (values
        ('m1', '2026-04-01 11:00', 'A101001', 5, 'RUR', 'Нет'), ('m2', '2026-04-01 11:00', 'A101001', 5, 'USD', null),
        ('m3', '2026-04-01 11:00', 'b101001', 5, null, 'Да')
    ) t(movement_id, moved_at, account, amount, currency, "Признак отмены");
    insert into raw.trades values
        ('4', '2026-04-01 11:00:00', 'GL-6.26', 'MARKET', null, '100', '1'),
        ('2', '2026-04-01 11:00:00', 'GL-6.26', '41002eB', '41002Eb', '100', '7'),
        ('11', '2026-04-01 11:00:00', 'GL-6.26', 'A101001', null, '100', '-3'),
        ('12', '2026-04-01 11:00:00', 'GL-6.26', 'A101001', null, '100', '5.5'),
        ('13', '2026-04-01 11:00:00', 'GL-6.26', 'A101001', null, '100.1234567', '1'),
        ('14', '2026-04-01 11:00:00', 'XX-6.26', 'A101001', null, '100', '1'),
        ('15', '2026-04-01 11:00:00', 'GL-6.26', 'C101001', null, '100', '1'),
        ('16', '2026-04-01 11:00:00', 'GL-6.26', 'A101001', null, null, '1'),
        ('17', '2026-04-01 11:00:00', 'GL-6.26', 'A101001', null, 'n/a', '1'),
        ('18', '2026-04-01 11:00:00+00', 'GL-6.26', 'A101001', null, '100', '1'),
        ('19', '2026-04-01 11:00:00', 'GL-6.26', '701001', null, '100', '1'),
        ('20', '2026-04-01 11:00:00', 'GL-6.26', 'A101001', null, '100', '1'),
        ('20.0', '2026-04-01 11:00:00', 'GL-6.26', 'A101001', 'B101001', '100', '1');
"""
MISSPELT = "a column looks like a misspelling of this one, whose values would be lost"
FAULTS = [
    ("accounts", "B101001", "account", "B101001 and b101001", "two accounts differ only in letter case"),
    ("cash_movements", "m2", "currency", "usd", "the currency is not the one in which this input is kept"),
    ("cash_movements", "m3", "признак отмены", "да", "an unused column seems to cancel the row"),
    ("contracts", "GLDRUBF, 1900-01-01", "kind", "perpetaul", "the value is not one of those allowed"),
    ("trades", "11", "quantity", "-3", "the number must be above zero"),
    ("trades", "12", "quantity", "5.5", "the number has more than 0 decimals"),
    ("trades", "13", "price", "100.1234567", "the number has more than 5 decimals"),
    ("trades", "14", "contract", "XX-6.26", "the code is not listed in contracts"),
    ("trades", "15", "buyer", "C101001", "the code is not listed in accounts"),
    ("trades", "16", "price", None, "a required value is empty"),
    ("trades", "17", "price", "n/a", "the value is not a decimal(18,5)"),
    ("trades", "18", "traded_at", "2026-04-01 11:00:00+00", "the moment has no time of day, or has a time zone"),
    ("trades", "19", "buyer", "701001", "an account is 7 Latin letters or digits"),
    ("trades", "2", "quantity", "1 and 7", "rows with the same key have different values"),
    ("trades", "20", "seller", "B101001 and nothing", "rows with the same key have different values"),
    ("trades", "4", "buyer", None, "the trade has neither a buyer nor a seller"),
    ("volatilities", "2026-04-01, GL-6.26", "volatility_pct", "volatillity_pct", MISSPELT),
]


def build(folder, statements, *options, check=False):
    project = Build(folder)
    with duckdb.connect(str(project.path)) as connection:
        connection.execute(statements)
    return project, project.dbt(
        "build", "--exclude-resource-type=unit_test", *options, variables=VARIABLES, check=check
    )


def marts_of(project):
    with project.connect() as connection:
        tables = connection.execute("select name from (show all tables) where schema = 'marts'").fetchall()
        return {name: connection.execute(f"from marts.{name} order by all").fetchall() for (name,) in tables}


@pytest.fixture(scope="module")
def good(built_once):
    return Build(built_once("plain_dbt", lambda folder: build(folder, TABLES, check=True)))


def test_tables_are_read_as_files_would_be(good):
    assert good.tuples("select account, pos_end, vm from marts.positions order by account") == [
        ("41002Eb", -1, Decimal(-5)),
        ("41002eB", 1, Decimal(5)),
        ("A101001", 3, Decimal(15)),
        ("B101001", -3, Decimal(-15)),
    ]


def test_tables_that_break_their_declaration_stop_the_build_before_any_mart(good, tmp_path):
    project, run = build(shutil.copytree(good.folder, tmp_path / "copy"), BAD_ROWS)
    faults = "select input_name, row_key, column_name, bad_value, cause from intermediate.int_input_faults order by all"
    assert (run.returncode, project.tuples(faults)) == (1, FAULTS)
    assert 'contracts, column kind, key GLDRUBF, 1900-01-01, value "perpetaul"' in run.stdout
    assert "Write one of: future, perpetual" in run.stdout
    assert project.results["model.clearing.positions"]["status"] == "skipped"
    assert marts_of(project) == marts_of(good)


def test_row_that_a_rule_refuses_leaves_the_marts_as_they_were(good, tmp_path):
    before_the_regime = "insert into raw.trades values ('5', '2026-03-20 11:00', 'GL-6.26', 'A101001', null, '1', '1')"
    changed = "update raw.published_prices set settlement_price = 101"
    copy = shutil.copytree(good.folder, tmp_path / "copy")
    project, run = build(copy, f"{before_the_regime}; {changed}", "--select=+positions +int_refusals")
    assert run.returncode == 1
    assert "trades" in project.value("select string_agg(input_name) from intermediate.int_refusals")
    assert "Refused input" in run.stdout
    assert marts_of(project) == marts_of(good)


def test_an_account_of_a_carried_day_cannot_come_back_in_another_letter_case(tmp_path):
    project, variables = Build(tmp_path), VARIABLES | {"clearing_through": ""}
    with duckdb.connect(str(project.path)) as connection:
        connection.execute(f"{TABLES}; drop table raw.accounts; delete from raw.trades where buyer = '41002eB'")
    project.dbt("build", "--resource-type=model seed", variables=variables)
    with duckdb.connect(str(project.path)) as connection:
        connection.execute(
            "insert into raw.trades values ('5', '2026-04-02 11:00', 'GL-6.26', 'a101001', 'B101001', '1', '1')"
        )
    project.dbt("run", "--select=+int_input_faults", variables=variables, check=False)
    assert project.value("select count(*) from intermediate.int_last_carried_days") == 1
    assert project.tuples("select bad_value from intermediate.int_input_faults") == [("A101001 and a101001",)]
