"""A what-if gives what the reference calculator gives on the changed book, and leaves the warehouse alone."""

import csv
import io
import json
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest
from typer.testing import CliRunner

from clearing.base.problems import RefusedError
from clearing.commands.cli import app
from clearing.looking.what_if import Move, parse_move, what_if
from clearing.warehouse.folder import Folder
from margin.random_books import DAYS, TRADERS
from margin.reference_limits import Desk
from support.books import merged, write_book

DAY = DAYS[-1]


def run(cleared, *options):
    return CliRunner().invoke(app, ["what-if", "--warehouse", str(cleared.warehouse.folder), *options])


@pytest.mark.slow
def test_a_move_reprices_futures_and_options_beside_a_refresh(cleared):
    folder = cleared.warehouse.folder
    with Folder(folder).locked():
        before = {path: path.stat().st_mtime_ns for path in folder.rglob("*")}
        printed = run(cleared, "--move", "si=-10%", "--json")
        assert {path: path.stat().st_mtime_ns for path in folder.rglob("*")} == before
    answer = json.loads(printed.stdout)

    desk = Desk(cleared.book, DAYS)
    margins, inputs = desk.margins, desk.inputs
    old = {row.instrument: row.settlement_price for row in inputs.find("published_prices", trading_day=DAY)}
    new = {code: margins.moved_price(code, DAY, {"Si": -10}) for code in old}
    for row in inputs.find("published_prices", trading_day=DAY):
        row.settlement_price = new[row.instrument]
    inputs.one("asset_spots", trading_day=DAY, asset="Si").spot *= Fraction(9, 10)
    margins.future_margins.cache_clear()

    free = Counter()
    assert {row["code"] for row in answer["accounts"]} == set(desk.held)
    for row in answer["accounts"]:
        held, close = desk.held[row["code"]], desk.closes[DAY, row["code"]]
        result = sum(desk.result([(n, old[code])], margins.price(code, DAY), code, DAY) for code, n in held.items())
        margin = margins.margin(held, DAY)
        after = close["money_free"] + result + close["initial_margin"] - margin
        names = ("result", "margin_before", "margin_after", "free_before", "free_after")
        expected = (result, close["initial_margin"], margin, close["money_free"], after)
        assert tuple(Fraction(row[name]) for name in names) == expected
        free[row["settlement_code"]] += after
    calls = [(call["settlement_code"], Fraction(call["amount"])) for call in answer["calls"]]
    assert calls and calls == [(code, -amount) for code, amount in reversed(free.most_common()) if amount < 0]


@pytest.mark.slow
def test_other_rates_trades_and_cash_give_the_close_of_the_changed_book(cleared, tmp_path):
    def changes(day):
        return {
            "risk_parameters": f"valid_from,asset,margin_rate_pct\n{day},Si,25",
            "contract_rates": f"valid_from,contract,initial_margin\n{day},GL-3.27,4000",
            "trades": f"""
                trade_id,traded_at,contract,buyer,seller,price,quantity
                new 1,{day} 15:00:00,Si-3.27,{TRADERS[0]},{TRADERS[5]},89000,7
                new 2,{day} 15:00:00,CNY-call,{TRADERS[1]},,390,3
            """,
            "cash_movements": f"movement_id,moved_at,account,amount\nnew,{day} 11:00:00,{TRADERS[2]},-5000",
        }

    # A whole copy of the book, with the new rows dated a day later.
    folder = write_book(tmp_path, merged(cleared.book, changes("2026-09-11")))
    rows = list(csv.DictReader(io.StringIO(run(cleared, "--input", str(folder), "--csv").stdout)))
    expected = Desk(merged(cleared.book, changes(DAY)), DAYS).closes
    assert {
        row["code"]: {"initial_margin": Decimal(row["margin_after"]), "money_free": Decimal(row["free_after"])}
        for row in rows
        if row["level"] == "account"
    } == {account: close for (day, account), close in expected.items() if day == DAY}


@pytest.mark.slow
def test_no_move_changes_nothing_even_where_a_margin_is_published(cleared):
    outcomes = what_if(cleared.warehouse.folder, [Move(None, Decimal(0))], day=DAYS[2]).outcomes
    assert 123456 in {each.margin_before for each in outcomes}
    for each in outcomes:
        assert (each.result, each.margin_after, each.free_after) == (0, each.margin_before, each.free_before)


@pytest.mark.slow
def test_a_trade_that_a_refresh_would_refuse_is_refused(cleared, tmp_path):
    trades = f"trade_id,traded_at,contract,buyer,seller,price,quantity\n0,{DAY} 12:00,Si-6.31,{TRADERS[0]},,1,1"
    with pytest.raises(RefusedError) as refusal:
        what_if(cleared.warehouse.folder, input_dir=write_book(tmp_path, {"trades": trades}))
    assert [(each.file, each.line, each.value) for each in refusal.value.problems] == [("trades.csv", 2, "Si-6.31")]


def refusal_of(cleared, folder, book):
    with pytest.raises(RefusedError) as refusal:
        what_if(cleared.warehouse.folder, input_dir=write_book(folder, book))
    return refusal.value.problems[0].cause


def test_rows_that_cannot_be_tried_are_refused(cleared, tmp_path):
    trade = cleared.book["trades"][0] | {"buyer": TRADERS[0], "seller": TRADERS[1]}
    assert "with this id" in refusal_of(cleared, tmp_path / "amended", {"trades": [trade]})
    margins = {"published_margins": f"trading_day,code,initial_margin\n{DAY},A1,5"}
    assert "cannot try" in refusal_of(cleared, tmp_path / "other", margins)
    assert "no row that is new" in refusal_of(cleared, tmp_path / "known", {"trades": cleared.book["trades"]})


@pytest.mark.parametrize(("moves", "words"), [(["Sii=5%"], "such as Si"), (["Si=5%", "SI=1%"], "Keep one")])
def test_a_move_must_name_one_asset_of_the_book(cleared, moves, words):
    with pytest.raises(RefusedError) as refusal:
        what_if(cleared.warehouse.folder, list(map(parse_move, moves)))
    assert words in refusal.value.problems[0].remedy


@pytest.mark.parametrize("options", [[], ["--move", "Si=-10"], ["--move", "Si=-101%"], ["--move", "=5%"]])
def test_a_question_that_is_not_clear_is_a_usage_error(cleared, options):
    assert run(cleared, *options).exit_code == 2


def test_a_move_is_read_as_people_type_it():
    assert parse_move(" Si = \N{MINUS SIGN}2,5 % ") == Move("Si", Decimal("-2.5"))
    assert parse_move("ALL=+5%") == Move(None, Decimal(5))
