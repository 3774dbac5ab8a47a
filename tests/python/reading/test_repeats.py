"""Rows that share a key, and trades given one row per side."""

import pytest

from reading.deliveries import read, zipped

HEADER = "trade_id,traded_at,contract,buyer,seller,price,quantity,buyer_fee,seller_fee,status\n"
WHOLE = "1,2026-03-24 10:00:00,Si,A101001,B101001,5,2,0.5,0.7,\n"
BUYER = "1,2026-03-24 10:00:00,Si,A101001,,5,2,0.5,,\n"
SELLER = "1,2026-03-24 10:00:00,Si,,B101001,5.00,2,,0.7,\n"
COLUMNS = "trade_id, buyer, seller, quantity, buyer_fee, seller_fee"


def deliver(tmp_path, rows, in_one_file):
    contents = ["".join(rows)] if in_one_file else rows
    return read(tmp_path, {f"trades_{at}.csv": HEADER + content for at, content in enumerate(contents)})


@pytest.mark.parametrize("in_one_file", [True, False])
@pytest.mark.parametrize("rows", [[WHOLE, WHOLE], [BUYER, SELLER, BUYER]], ids=["repeat", "halves"])
def test_repeats_and_halves_make_one_trade(tmp_path, rows, in_one_file):
    result = deliver(tmp_path, rows, in_one_file)
    assert result.rows("trades", COLUMNS) == ["1,A101001,B101001,2,0.5,0.7"]
    assert {part.rows for part in result.delivery.parts} == {1}


@pytest.mark.parametrize("in_one_file", [True, False])
@pytest.mark.parametrize(
    ("rows", "column"),
    [
        ([BUYER, SELLER.replace("5.00", "6")], "price"),
        ([BUYER, BUYER.replace("A101001", "A101002")], "buyer"),
        ([WHOLE, WHOLE.replace(",\n", ",cancelled\n")], "status"),
        ([WHOLE, BUYER], "seller"),
    ],
)
def test_conflict_names_both_rows(tmp_path, rows, column, in_one_file):
    problems = deliver(tmp_path, rows, in_one_file).delivery.problems
    places = [("trades_0.csv", 2), ("trades_0.csv", 3) if in_one_file else ("trades_1.csv", 2)]
    assert [(each.file, each.line, each.column, each.key) for each in problems] == [(*at, column, "1") for at in places]


def test_default_and_its_written_value_are_one_key(tmp_path):
    prices = "trading_day,instrument,fixing,settlement_price\n2026-03-24,Si,,5\n24.03.2026,Si,19:00:00,5.0\n"
    assert read(tmp_path, {"published_prices.csv": prices}).rows("published_prices") == ["2026-03-24,Si,19:00,5,"]


def test_terminal_export_with_one_row_per_side(tmp_path):
    export = """Номер;Дата;Время;Код инструмента;Счёт;Операция;Цена;Кол-во;Сбор
        1;24.03.2026;10:00:00;Si;A101001;Купля;5;2;0,5
        1;24.03.2026;10:00:00;Si;B101001;Продажа;5;2;0,7
        2;24.03.2026;10:00:01;Si;A101001;S;5;-3;"""
    result = read(tmp_path, {"trades.csv": export.encode("cp1251")})
    assert result.rows("trades", COLUMNS) == ["1,A101001,B101001,2,0.5,0.7", "2,,A101001,3,,"]


def test_negative_purchase_is_refused(tmp_path):
    export = "trade_id,traded_at,contract,account,side,price,quantity\n1,2026-03-24 10:00:00,Si,A101001,buy,5,-3\n"
    problem = read(tmp_path, {"trades.csv": export}).problem
    assert (problem.line, problem.column, problem.value) == (2, "quantity", "-3")


def test_trades_without_any_account_column_are_refused(tmp_path):
    tape = "trade_id,traded_at,contract,price,quantity\n1,2026-03-24 10:00:00,Si,5,3\n"
    remedies = {
        problem.remedy.partition(" Or ")[0] for problem in read(tmp_path, {"trades.csv": tape}).delivery.problems
    }
    assert remedies == {"Give the columns buyer and seller, or account and side."}


def test_trade_with_neither_side_is_refused_unless_it_is_a_cancellation_or_left_out(tmp_path):
    rows = "2,2026-03-24 10:00:00,Si,,MARKET,5,2,,,\n3,2026-03-24 10:00:00,Si,,,5,2,,,cancelled\n"
    files = {"trades.csv": HEADER + WHOLE + rows}
    problem = read(tmp_path, files).problem
    assert (problem.line, problem.key, "neither" in problem.cause) == (3, "2", True)
    result = read(tmp_path, files | {"clearing.yml": problem.remedy.partition("\n")[2]})
    assert (result.rows("trades", "trade_id"), "`where` leaves out of it: 1" in result.notices) == (["1", "3"], True)


def nightly(count):
    return {f"trades_{at}.csv": f"{HEADER}{at}a{WHOLE[1:]}\n{at}b{WHOLE[1:]}" for at in range(count)}


def test_many_small_files_give_the_parts_that_each_gives_alone(tmp_path, monkeypatch):
    files = nightly(12) | {"trades_a.csv": HEADER, "trades_b.csv": HEADER + BUYER * 2, "trades_c.csv": HEADER + SELLER}

    def parts():
        result = read(tmp_path, files)
        return sorted((part.file, part.rows) for part in result.delivery.parts), result.rows("trades", "*")

    with monkeypatch.context() as patch:
        patch.delattr("clearing.reading.intake.Intake.read_file")
        together = parts()
    monkeypatch.setattr("clearing.reading.batches.LEAST_FILES", 100)
    assert (together, len(together[0])) == (parts(), 15)


def test_one_of_many_small_files_does_not_settle_anothers_number(tmp_path):
    files = nightly(12)
    for name, price in (("trades_3.csv", '"1,234"'), ("trades_4.csv", '"1,5"')):
        files[name] = files[name].replace(",5,", f",{price},", 1)
    problem = read(tmp_path, files).problem
    assert (problem.file, problem.line, problem.value) == ("trades_3.csv", 2, "1,234")


def test_taker_is_unknown_where_a_file_says_nothing_of_fees_until_another_does(tmp_path):
    header, row = "trade_id,traded_at,contract,account,side,price,quantity", "1,2026-03-24 10:00:00,Si,A101001,buy,5,3"
    silent = f"{header}\n{row}\n"
    assert read(tmp_path, {"trades.csv": silent + row}).rows("trades", "taker") == ["unknown"]
    for column, cell, taker in (("taker", "buyer", "buyer"), ("taker", "", ""), ("fee", "1.5", "")):
        day = zipped({"trades_a.csv": silent, "trades_b.csv": f"{header},{column}\n{row},{cell}\n"})
        assert read(tmp_path, {"day.zip": day}).rows("trades", "taker") == [taker]
