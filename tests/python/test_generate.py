from collections import Counter
from datetime import date

import pytest
from typer.testing import CliRunner

from clearing import open_marts, refresh
from clearing.commands.cli import app
from clearing.tools.synthetic import BookSize, write_book
from support.books import read_book

SIZE = BookSize(trades_a_day=2000, accounts=1500, contracts=30, days=2)
THURSDAY_BEFORE_A_HOLIDAY = date(2026, 6, 11)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("it's generated")
    write_book(folder, SIZE, THURSDAY_BEFORE_A_HOLIDAY)
    return folder


def test_the_book_has_the_size_and_shape_asked_for(folder):
    book = read_book(folder)
    trades = book["trades_2026-06-11"] + book["trades_2026-06-15"]
    ids = [trade["trade_id"] for trade in trades]
    accounts = {row["account"] for row in book["opening_balances"]}
    assert (len(trades), len(accounts), len(book["contracts"])) == (4000, 1500, 30)
    assert ids == sorted(set(ids)) and {len(each) for each in ids} == {19}
    assert all(trade["buyer"] != trade["seller"] and {trade["buyer"], trade["seller"]} <= accounts for trade in trades)
    assert {(row["kind"], row["tick_currency"]) for row in book["contracts"]} == {
        ("future", "RUB"),
        ("future", "USD"),
        ("future", "CNY"),
        ("perpetual", "RUB"),
    }
    busiest_tenth = Counter(trade["contract"] for trade in trades).most_common(3)
    assert sum(count for _, count in busiest_tenth) > len(trades) / 2


def test_the_seed_decides_the_files(folder, tmp_path):
    write_book(tmp_path / "same", SIZE, THURSDAY_BEFORE_A_HOLIDAY)
    write_book(tmp_path / "other", SIZE, THURSDAY_BEFORE_A_HOLIDAY, seed=2)
    assert contents(tmp_path / "same") == contents(folder) != contents(tmp_path / "other")


def test_the_command_leaves_a_folder_in_use_alone(tmp_path):
    command = ["generate", "--out", str(tmp_path), "--accounts", "2", "--contracts", "1", "--trades"]
    assert CliRunner().invoke(app, [*command, "1"]).exit_code == 0
    before = contents(tmp_path)
    again = CliRunner().invoke(app, [*command, "2"])
    assert (again.exit_code, contents(tmp_path)) == (2, before)
    assert "new or empty folder" in again.output


def test_a_book_for_portfolio_margin_has_options_and_several_futures_of_an_asset(tmp_path):
    write_book(tmp_path, BookSize(1000, 50, 12, option_series=150, portfolio_margin=True))
    book = read_book(tmp_path)
    options = {row["contract"] for row in book["contracts"] if row["kind"] == "margined_option"}
    assert len(options) == 150 and options == {row["contract"] for row in book["volatilities_2026-04-01"]}
    assert sum(trade["contract"] in options for trade in book["trades_2026-04-01"]) == 100
    assert len({row["expiry_date"] for row in book["contracts"] if row["asset"] == "A000"}) == 4
    assert len(book["risk_parameters"]) == 1 and not any(row["initial_margin"] for row in book["contract_rates"])


@pytest.mark.slow
def test_every_market_clears_with_options_an_expiry_and_carried_positions(tmp_path):
    flags = "--market all --trades 500 --accounts 60 --contracts 12 --options 40 --carried-positions --expiry"
    assert CliRunner().invoke(app, ["generate", "--out", str(tmp_path / "book"), *flags.split()]).exit_code == 0
    refresh(tmp_path / "book", tmp_path / "warehouse")
    with open_marts(tmp_path / "warehouse") as db:

        def distinct(column, mart):
            return {value for (value,) in db.sql(f"select distinct {column} from marts.{mart}").fetchall()}

        assert distinct("market", "journal") == {"derivatives", "ofz", "kase", "fx"}
        assert distinct("reason", "technical_trades") >= {"exercise", "assignment"}
        assert distinct("pos_beg <> 0", "positions where trading_day = '2026-04-01'") == {True, False}
