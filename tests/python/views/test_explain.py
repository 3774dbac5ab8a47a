from datetime import date
from decimal import Decimal

import pytest
from typer.testing import CliRunner

from clearing.base.failures import FailedError
from clearing.commands.cli import app
from clearing.looking.explain import explain
from clearing.looking.explain.lines import Line, rendered, walk
from support.explanations import unexplained


def text_of(demo, day, account):
    with demo.connect() as db:
        return "\n".join(rendered(explain(db, date.fromisoformat(day), account)))


def test_every_balance_of_the_demo_adds_up(demo):
    assert unexplained(demo) == []


def test_a_trade_is_followed_down_to_its_quote_slices_and_roundings(demo):
    text = text_of(demo, "2026-06-08", "A101002")
    assert "10 x round((11050.1 - 11030) x 1 - 6.5, 2) = 10 x 13.60" in text
    assert "median(median bid 11050.05, median ask 11050.45, median last 11050)" in text
    assert text.count("slice 18:58:") == 12
    assert "min(38.5, max(-38.5, min(-5.5, 12) + max(5.5, 12)))" in text
    assert "10 x (taker exchange fee 0.83 + clearing fee 0.62)" in text
    assert "10 x (round(V 11000.00 x 0.00759%, 2) + max(0.01, round(V 11000.00 x 0.00561%, 2)))" in text


@pytest.mark.parametrize(
    ("day", "account", "expected"),
    [
        ("2026-06-08", "A101001", "from the opening registers"),
        ("2026-06-08", "A101001", "Black(call, future 79920, strike 79000, volatility 18%, 3 days)"),
        ("2026-06-10", "K9AB001", "at the 19:00 USD rate 79.8244"),
        ("2026-06-10", "K9AB001", "the earlier 111500 kept between median bid 108700 and median ask 109000"),
        ("2026-06-15", "A101002", "6 unmatched x 331.10"),
        ("2026-06-15", "A101002", "round(previous price 11036.8 x k 1 x 3%, 2)"),
        ("2026-06-15", "a101002 ", "x round(V 11036.80 x 0.1%, 2)"),
        ("2026-06-17", "A102001", "adjustment V1"),
        ("2026-06-17", "A102001", "round(250000.00 x (1 - 12.5%), 2)"),
    ],
)
def test_each_kind_of_figure_names_its_source(demo, day, account, expected):
    assert expected in text_of(demo, day, account)


@pytest.mark.parametrize(
    ("level", "padding"), [("settlement_code", ""), ("clearing_firm", "00000"), ("brokerage_firm", "000")]
)
def test_a_firm_is_explained_by_its_accounts(demo, level, padding):
    totals = demo.tuples(f"""
        select trading_day, {level}, money_free from marts.{level}_balances
        where session = 'mtm' and trading_day in ('2026-06-11', '2026-06-17')
    """)
    assert len(totals) > 4
    with demo.connect() as db:
        for day, code, money_free in totals:
            lines = explain(db, day, code + padding)
            assert lines[1].amount == money_free
            assert not any(line.gap for _, line in walk(lines))


def test_the_command_prints_as_deep_as_asked(demo):
    arguments = ["--warehouse", str(demo.folder), "--day", "2026-06-08", "--account", "A101", "--depth", "3"]
    lines = [line.split() for line in CliRunner().invoke(app, ["explain", *arguments]).stdout.splitlines()]
    assert lines[0][:3] == ["Brokerage", "firm", "A101"]
    assert ["136.00", "A101002"] in lines


def test_parts_that_do_not_add_up_are_shown():
    lines = [Line("total", Decimal("10.00"), [Line("a note"), Line("part", Decimal("9.99"))])]
    assert [line.gap for _, line in walk(lines)] == [Decimal("0.01"), 0, 0]
    assert "0.01 unexplained" in next(rendered(lines))


@pytest.mark.parametrize(
    ("day", "account", "message"),
    [
        ("2026-06-13", "A101001", "2026-06-13 is not a cleared day"),
        ("2026-06-08", "701001", "leading zeros"),
        ("2026-06-08", "' or 1=1 --", "has no balance"),
    ],
)
def test_an_unknown_day_or_account_is_named(demo, day, account, message):
    with pytest.raises(FailedError, match=message):
        text_of(demo, day, account)
