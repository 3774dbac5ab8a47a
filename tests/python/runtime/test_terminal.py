import json

import pytest
from typer.testing import CliRunner

from clearing.base.messages.terminal import MAX_GROUPS, problem_lines, say
from clearing.base.problems import Problem
from clearing.commands.cli import app


def bad_price(line, value="x", more=0):
    return Problem("not a number", "Mend it.", "trades", "trades.csv", line, "price", f"T{line}", value, more)


def test_like_problems_are_grouped_and_the_rest_counted():
    lines = list(problem_lines([*map(bad_price, range(2, 14)), bad_price(14, more=1000)]))
    assert lines[:3] == ["", "trades, column price: not a number", '  trades.csv, line 2, key T2, value "x"']
    assert lines[-2:] == ["  and 1,003 more", "  What to do: Mend it."]


def test_kinds_of_problem_are_capped():
    lines = list(problem_lines(Problem(f"cause {number}", "") for number in range(MAX_GROUPS + 2)))
    assert lines[-1] == "And 2 more kinds of problem."


def test_a_value_is_printed_as_it_is_on_one_line(capsys):
    value = "[bold]Сбер[/bold] " + "9" * 150
    say(*problem_lines([bad_price(2, value), bad_price(3, "\x1b[2J\nCleared")]))
    printed = capsys.readouterr().out
    assert value in printed
    assert r'"\x1b[2J\nCleared"' in printed


@pytest.mark.parametrize("command", [["status"], ["check", "--input", "."]], ids=["status", "check"])
def test_a_warehouse_that_is_not_there_is_a_failure_in_json(tmp_path, command):
    result = CliRunner().invoke(app, [*command, "--warehouse", str(tmp_path / "typo"), "--json"])
    assert json.loads(result.stdout)["outcome"] == "failed"
    assert not (tmp_path / "typo").exists()
