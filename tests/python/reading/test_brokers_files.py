"""Trades as brokers' terminals and back offices write them."""

import pytest

from reading.deliveries import TRADES_HEADER, dbf, parquet, read

TRADE = "trade_id, traded_at, contract, buyer, price, quantity"
EXPECTED = ["17,2026-10-15 12:00:01,SiZ6,A101001,85100,2"]
QUIK_HEADER = "Номер;Дата;Время;Код бумаги;Операция;Цена;Кол-во;Счет"
QUIK_ROW = "17;15.10.2026;12:00:01;SiZ6;Купля;85 100;2;A101001"
DBF_FIELDS = {
    **{"TRADE_ID": ("N", 19), "DATE": ("D", 8), "TIME": ("C", 8), "CONTRACT": ("C", 9), "ACCOUNT": ("C", 7)},
    **{"SIDE": ("C", 7), "PRICE": ("N", 16), "QTY": ("N", 9)},
}
DBF_ROW = ["17", "20261015", "12:00:01", "SiZ6", "A101001", "Покупка", "85100.00000", "2.000"]
FORMS = {
    "copied from QUIK": "\t\tНомер\tДата сделки\tВремя\tИнструмент\tОперация\tЦена\tКол-во\tСчет\n"
    "1\t17\t15.10.2026\t12:00:01\tSiZ6 [FORTS: Фьючерсы]\tКупля\t85100\t2\tA101001\n",
    "headers with units": "Счет;Фьючерсный контракт / опцион, код;Дата и время заключения сделки;Вид сделки;"
    "Количество, шт;Цена контракта (пункты);№ сделки\nA101001;SiZ6;15.10.2026 12:00:01;Покупка;2;85100;17\n",
    "DBF": dbf(DBF_FIELDS, [DBF_ROW, ["18", *DBF_ROW[1:]]], deleted=[1]),
    "DBF that names its code page": dbf(DBF_FIELDS, [DBF_ROW], language=0x65),
}


def quik(header, *cells):
    rows = (f"{QUIK_ROW.replace('17', str(number), 1)};{each}\n" for number, each in enumerate(cells, 1))
    return {"trades.csv": f"{QUIK_HEADER};{header}\n{''.join(rows)}"}


@pytest.mark.parametrize("form", FORMS)
def test_forms_give_the_same_trade(tmp_path, form):
    assert read(tmp_path, {"trades.txt": FORMS[form]}).rows("trades", TRADE) == EXPECTED


def test_id_shown_with_thousands_is_the_same_id(tmp_path):
    rows = f"{QUIK_HEADER}\n1\xa00{QUIK_ROW}\n1,0{QUIK_ROW}\n10{QUIK_ROW}\n"
    assert read(tmp_path, {"trades.csv": rows}).rows("trades", "trade_id") == ["1017"]


def test_dbf_that_is_cut_short_is_refused(tmp_path):
    assert "cut short" in read(tmp_path, {"trades.dbf": FORMS["DBF"][:-20]}).problem.cause


def test_fee_is_the_whole_or_else_the_sum_of_its_parts(tmp_path):
    header = "Комиссия ТС;Клиринговая комиссия;ФБ комиссия;ТЦ комиссия"
    result = read(tmp_path, quik(header, "7,86;3,34;4,52;0,00", "0,00;3,34;4,52;0,10", "0;0;0;0", ";;;"))
    assert result.rows("trades", "trade_id, buyer_fee") == ["1,7.86", "2,7.96", "3,0", "4,"]
    assert result.warnings == []


def test_status_under_its_russian_header_cancels(tmp_path):
    result = read(tmp_path, quik("Статус сделки", "исполнена", "Отменена"))
    assert result.rows("trades", "trade_id, status") == ["1,", "2,cancelled"]


@pytest.mark.parametrize(
    ("header", "value", "subject"),
    [
        ("Комиссия брокера", "1,50", "a fee"),
        ("Клиринговая комиссия", "1,50", "a fee"),
        ("Broker fee", "1,50", "a fee"),
        ("Комиссия брокера", "0,00", None),
        ("is_cancelled", "нет", None),
        ("Comment", "coffee", None),
    ],
)
def test_unused_column_that_may_hold_a_fee_is_an_exception(tmp_path, header, value, subject):
    result = read(tmp_path, quik(header, "", value))
    found = [(each.kind, str(each.warned_on), each.reference, str(subject) in each.message) for each in result.warnings]
    assert found == ([("unused_column", "2026-10-15", header, True)] if subject else [])
    assert result.rows("trades", "buyer_fee") == ["", ""]


@pytest.mark.parametrize(
    ("header", "value"),
    [("Примечание", "Сделка аннулирована"), ("is_cancelled", "1"), ("Признак отмены", "+"), ("", "Отменена")],
)
def test_unused_column_that_seems_to_cancel_is_refused(tmp_path, header, value):
    problem = read(tmp_path, quik(header, "", value)).problem
    assert (problem.line, problem.key, problem.value, "cancel" in problem.cause) == (3, "2", value, True)


def test_column_that_seems_to_cancel_can_be_mapped_or_ignored(tmp_path):
    files = quik("Признак отмены", "", "X")
    lines = read(tmp_path, files).problem.remedy.partition("\n")[2].replace("ITS WORD", "X")
    assert read(tmp_path, files | {"clearing.yml": lines}).rows("trades", "status") == ["", "cancelled"]
    ignored = {"clearing.yml": "files: {'*': {ignore: Признак отмены}}"}
    assert read(tmp_path, files | ignored).rows("trades", "status") == ["", ""]


@pytest.mark.parametrize(
    ("price", "quantity", "expected"),
    [("85100", "7.000", None), ("85100", "7,000", None), ("12.5", "7.000", "7"), ("1.200,5", "7.000", "7000")],
)
def test_quantity_with_three_zeros_needs_another_number_to_settle_it(tmp_path, price, quantity, expected):
    result = read(
        tmp_path, {"trades.csv": f'{TRADES_HEADER}1,2026-10-15 12:00,SiZ6,A101001,,"{price}","{quantity}",\n'}
    )
    if expected:
        assert result.rows("trades", "quantity") == [expected]
    else:
        assert (result.problem.value, "ambiguous" in result.problem.cause) == (quantity, True)


def test_stored_quantity_with_three_zeros_is_not_ambiguous(tmp_path):
    row = "1 trade_id, '2026-10-15 12:00' traded_at, 'SiZ6' contract, 'A101001' buyer, 5 price, 7.000 quantity"
    assert read(tmp_path, {"trades.parquet": parquet(f"select {row}")}).rows("trades", "quantity") == ["7"]


def bought_by(*accounts, day=15):
    rows = (f"{day}{at},2026-10-{day} 12:00:00,SiZ6,{account},,1,1,\n" for at, account in enumerate(accounts))
    return {f"trades_{day}.csv": TRADES_HEADER + "".join(rows)}


def test_accounts_that_differ_in_case_stay_apart_if_both_are_listed(tmp_path):
    listed = read(tmp_path, {"accounts.csv": "account\n41002Eb\n41002eB\na101001\n"})
    result = read(tmp_path, bought_by("41002eB", "41002Eb", "a101001"), after=listed)
    assert result.rows("trades", "buyer") == result.rows("accounts", "account") == ["41002Eb", "41002eB", "A101001"]
    assert result.warnings == []


@pytest.mark.parametrize(
    ("monday", "tuesday"), [("41002Eb", "41002eB"), ("41002EB", "41002eb"), ("41002eb", "41002EB")]
)
def test_two_spellings_of_an_account_are_refused_until_they_are_said_to_be_one(tmp_path, monday, tuesday):
    first = read(tmp_path, bought_by(monday))
    assert first.rows("trades", "buyer") == ["41002EB"]
    for files, after in ((bought_by(tuesday, day=16), first), (bought_by(monday, tuesday), None)):
        problem = read(tmp_path, files, after).delivery.problems[0]
        assert problem.cause == "two accounts differ only in letter case"
        assert tuesday in problem.value
        answered = read(tmp_path, files | {"clearing.yml": problem.remedy.partition("\n")[2]}, after)
        assert answered.rows("trades", "buyer") == ["41002EB", "41002EB"]
