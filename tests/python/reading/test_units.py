"""Units are checked wherever the file gives the means, and cells are read as they are shown or not at all."""

import base64
import gzip
import io

import pytest
import xlsxwriter
import xlwt

from reading.deliveries import dbf, read, zipped

CONTRACTS = {
    "contracts.csv": "contract,alias,kind,asset_class,lot,tick_size,tick_value,tick_currency\n"
    "CNY-12.26,CRZ6,future,currency,1000,0.001,1,RUB\nBR-12.26,,future,commodity,10,0.01,0.1,USD\n"
}
HEADER = "Номер;Дата и время;{};Операция;Счет;Цена;Кол-во;Объем\n"
CASH = ["movement_id", "moved_at", "account", "amount"]


@pytest.mark.parametrize(
    ("table", "cells", "is_right"),
    [
        ("fx_trades", "CNYRUB_TOM;12,5115;70000;875 805,00", True),
        ("fx_trades", "CNYRUB_TOM;12,5115;70;875 805,00", False),
        ("fx_trades", "CNY000000TOD;12,5115;70;875 805,00", False),
        ("fx_trades", "KZTRUB_TOD;16,5;10000;1 650", True),
        ("fx_trades", "USD_TODTOM;0,03;1000;85 000", True),
        ("trades", "CRZ6;12,75;2;25 500,00", True),
        ("trades", "CRZ6;12,75;2;", True),
        ("trades", "CRZ6;12,75;20;25 500,00", False),
        ("trades", "BR-12.26;65,1;1;55 335,00", True),
        ("kase_trades", "HSBK;300,5;10;3 005", True),
        ("kase_trades", "BOND;99,5;10;9 950", False),
    ],
)
def test_stated_value_must_be_the_price_times_the_quantity(tmp_path, table, cells, is_right):
    code, numbers = cells.split(";", 1)
    header = HEADER.format({"fx_trades": "instrument", "trades": "contract", "kase_trades": "security"}[table])
    content = f"settle_code;{header}T0;1;16.10.2026 10:00;{code};Купля;A101001;{numbers}\n"
    result = read(tmp_path, CONTRACTS | {f"{table}.csv": content})
    assert [(each.line, "Объем" in each.cause) for each in result.delivery.problems] == [(2, True)] * (not is_right)
    assert result.readable_rows(table, "trade_id") == ["1"]


def test_fx_quantity_in_lots_is_refused(tmp_path):
    content = HEADER.format("instrument").replace("Кол-во", "Кол-во, лот")
    assert read(tmp_path, {"fx_trades.csv": content}).problem.cause == "the quantity is in lots"


@pytest.mark.parametrize(
    ("table", "header", "good", "bad"),
    [
        ("cash_movements", "Валюта", "руб.", "USD"),
        ("kase_movements", "Currency", "KZT", "RUB"),
        ("cash_movements", "Тип операции", "Ввод ДС", "Вывод ДС"),
    ],
)
def test_amount_in_another_currency_or_without_its_sign_is_refused(tmp_path, table, header, good, bad):
    rows = (f"{at};16.10.2026 10:00;A101001;500;{cell}\n" for at, cell in enumerate([good, "", bad]))
    problem = read(tmp_path, {f"{table}.csv": f"{';'.join(CASH)};{header}\n{''.join(rows)}"}).problem
    assert (problem.line, problem.column, problem.value) == (4, header, bad)


def test_amount_whose_header_names_another_currency_is_refused(tmp_path):
    files = {"cash_movements.csv": "movement_id;moved_at;account;Sum, USD\n"}
    settings = {"clearing.yml": "files: {'*': {columns: {amount: 'Sum, USD'}}}"}
    assert read(tmp_path, files | settings).problem.value == "Sum, USD"


def test_rows_that_where_keeps_are_still_checked(tmp_path):
    files = {"cash_movements.csv": f"{';'.join(CASH)};currency\n1;16.10.2026 10:00;A101001;500;USD\n"}
    assert read(tmp_path, files | {"clearing.yml": "files: {'*': {where: currency <> 'EUR'}}"}).problem.value == "USD"
    assert (
        read(tmp_path, files | {"clearing.yml": "files: {'*': {where: currency = 'RUB'}}"}).rows("cash_movements") == []
    )


def test_negative_fee_is_refused_with_the_line_that_turns_it(tmp_path):
    files = {"trades.csv": "id;time;contract;account;side;price;qty;Сбор\n1;16.10.2026 10:00;Si;A101001;B;5;2;-7,86\n"}
    problem = read(tmp_path, files).problem
    assert (problem.column, problem.value) == ("fee", "-7,86")
    assert read(tmp_path, files | {"clearing.yml": problem.remedy.partition("\n")[2]}).rows("trades", "buyer_fee") == [
        "7.86"
    ]


def cash_book(change):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for line, cells in enumerate([CASH, [1, "2026-10-16 10:00", "A101001", 5], [2, "2026-10-16 10:00", None, 6]]):
            sheet.write_row(line, 0, cells)
        sheet.merge_range("C2:C3", "A101001")
        change(sheet)
    return {"cash_movements.xlsx": content.getvalue()}


def test_merged_text_is_on_each_of_its_rows(tmp_path):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Cash")
    for line, cells in enumerate([CASH, [1, "2026-10-16 10:00", None, 5], [2, "2026-10-16 10:00", None, 6]]):
        for at, cell in enumerate(cells):
            sheet.write(line, at, cell) if cell else None
    sheet.write_merge(1, 2, 2, 2, "A101001")
    book.save(content)
    for files in (cash_book(lambda _: None), {"cash_movements.xls": content.getvalue()}):
        assert read(tmp_path, files).rows("cash_movements", "account, amount") == ["A101001,5", "A101001,6"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [(lambda sheet: sheet.merge_range("D2:D3", 11), "merged"), (lambda sheet: sheet.write("D3", "=2*3"), "calculated")],
)
def test_number_that_is_merged_or_was_never_calculated_is_refused(tmp_path, change, cause):
    problem = read(tmp_path, cash_book(change)).problem
    assert (problem.line, problem.column, cause in problem.cause) == (3, "amount", True)


def ods(last_cell):
    def texts(*cells):
        return "".join(
            f'<table:table-cell office:value-type="string"><text:p>{c}</text:p></table:table-cell>' for c in cells
        )

    header = texts("valid_from", "account", "asset", "market_value", "haircut_pct")
    cells = texts("2026-03-20", "A101001", "SBER", "100") + f"<table:table-cell {last_cell}/>"
    rows = "".join(f"<table:table-row>{row}</table:table-row>" for row in (header, cells))
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    body = f'<office:body><office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet>'
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f"<office:document-content {spaces}>{body}</office:body></office:document-content>",
    }
    return {"collateral.ods": zipped(members)}


def test_percentage_that_cannot_be_read_as_shown_is_refused(tmp_path):
    assert read(tmp_path, ods('office:value-type="float" office:value="25"')).rows("collateral", "haircut_pct") == [
        "25"
    ]
    assert "percentage" in read(tmp_path, ods('office:value-type="percentage" office:value="0.25"')).problem.cause
    assert "xlsb" in read(tmp_path, {"collateral.xlsb": zipped({"xl/workbook.bin": ""})}).problem.cause


@pytest.mark.parametrize(("at", "byte"), [(-9, b"\0"), (-9, b"\x1a"), (4, b"\1")], ids=["mark", "end", "count"])
def test_dbf_must_have_the_records_that_it_counts(tmp_path, at, byte):
    content = dbf({"ACCOUNT": ("C", 7)}, [["A101001"], ["A101002"]])
    assert "header counts" in read(tmp_path, {"accounts.dbf": content[:at] + byte + content[at:][1:]}).problem.value


# One deposit at 18:30 UTC, as Spark writes it.
INT96 = (
    "H4sIAOZ6OGsC/4WSz2rCQBDGJ9sQgw0lCLNkIQcvWSpUSQrSixfvHqSXXgSJMVKLSWyM9gl6KRSk"
    "D9BDX8U+RB+jj9BJmkhFissuy347v/lm/wz7tx6qaKAxQIbQAGAAEHmoYR3ro1yjYVIINGzaYYrC"
    "gFYWWhUA27vntx7A7tWBUxhHXmE1kvue67nuSTMTzYoa7qBoJxAx6oKlrYL7MPJRBzQcZp1HySaM"
    "wjgbz6cODOwiC+l6rk/HfvYbVvODIFnHWRWikqb5US4BZ8IWAwk2GqILmikOkiLt8wmfSFfqrau8"
    "JKRagKpj0OOq0IQsbjfntZLfmxdwzGP5rsiHI7r1l628q0oLdMEX8oXJL+XY+eLAWS3p8kwFPOMz"
    "+c3kJ/vfmH+ccSZ1muCyufTTx3WYtYPlsu2nafLU3ITpap7EzeubjttxRX51+w5bhR6OPtoPom8B"
    "sW0CAAA="
)


def test_int96_moment_is_refused_until_its_zone_is_given(tmp_path):
    files = {"cash_movements.parquet": gzip.decompress(base64.b64decode(INT96))}
    lines = read(tmp_path, files).problem.remedy.partition("\n")[2]
    assert read(tmp_path, files | {"clearing.yml": lines}).rows("cash_movements", "moved_at") == ["2026-03-23 21:30:00"]
