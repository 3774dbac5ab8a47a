"""`clearing init` and the reference page, which both follow from the declaration."""

import re

import pytest
from typer.testing import CliRunner

from clearing.base.project.declaration import inputs
from clearing.commands.cli import app
from clearing.tools.manual.inputs import page
from reading.deliveries import read, write_files
from support.published import publish


def init(*arguments):
    return CliRunner().invoke(app, ["init", *map(str, arguments)])


def test_templates_are_read_back_and_agree_with_each_other(tmp_path):
    every_market = {f"--market={table.market}" for table in inputs().values()}
    assert init(tmp_path / "new", *every_market).exit_code == 0
    result = read(tmp_path, {path.name: path.read_bytes() for path in (tmp_path / "new").iterdir()})
    assert result.delivery.problems == []
    assert {part.table for part in result.delivery.parts} == set(inputs())
    assert re.search(r"examples of `clearing init` are still in .* trades\.csv", result.notices)
    for table in inputs().values():
        for column in filter(lambda each: each.references, table.columns):
            targets = (reference.split(".") for reference in column.references)
            known = {value for target, name in targets for value in result.rows(target, f'"{name}"')}
            assert set(result.rows(table.name, f'"{column.name}"')) <= known | {""}, (table.name, column.name)


@pytest.mark.slow
def test_untouched_templates_clear_a_day(tmp_path):
    init(tmp_path / "new", "--market=ofz", "--market=kase", "--market=fx")
    published = publish(tmp_path / "new", tmp_path / "warehouse", assume_zero=None)
    cleared = published.tuples("select market from marts.cleared_days where trading_day = '2026-06-08' order by 1")
    assert cleared == [("derivatives",), ("fx",), ("kase",), ("ofz",)]
    assert published.tuples("select trade_id from marts.cleared_trades") == [("1001",)]


def test_project_is_written_instead_of_templates(tmp_path):
    assert init(tmp_path, "--project").exit_code == 0
    assert ((tmp_path / "dbt_project.yml").exists(), (tmp_path / "trades.csv").exists()) == (True, False)


def test_inputs_that_the_user_has_are_left_alone(tmp_path):
    write_files(tmp_path, {"contracts.csv": "mine", "trades/monday.xlsx": "mine"})
    assert "Left 2 inputs alone" in init(tmp_path).output
    assert (tmp_path / "contracts.csv").read_text() == "mine"
    assert not (tmp_path / "trades.csv").exists()
    assert (tmp_path / "quotes.csv").exists()


def test_unknown_market_writes_nothing(tmp_path):
    assert init(tmp_path / "new", "--market", "nasdaq").exit_code == 2
    assert not (tmp_path / "new").exists()


def test_reference_page_shows_keys_and_rules():
    assert "| **fixing** | text | default `19:00`; `14:00`, `19:00` |" in page()
    assert all(f"### {name}\n" in page() for name in inputs())
