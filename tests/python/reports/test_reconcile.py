"""`clearing reconcile`: what it reads, what counts as a break, and what it keeps."""

import json
from datetime import time
from decimal import Decimal
from unittest.mock import patch

import openpyxl
import pytest
from typer.testing import CliRunner

from clearing.base.failures import BusyError
from clearing.base.problems import RefusedError
from clearing.commands.cli import app
from clearing.looking.reconcile import plain_files, reconcile
from clearing.reading import forms
from clearing.warehouse.folder import Folder
from derivatives.random_books import DAYS
from reading.deliveries import zipped
from reports.packages import copy_of, exported, is_whole, members, rows_in, save, unpacked

DAY = DAYS[0]
OF_THE_DAY = f"(from marts.reconciliation_breaks where trading_day = '{DAY}')"
BREAKS = f"select account, field, kind, gap from {OF_THE_DAY} order by all"
KOPECK = Decimal("0.01")


@pytest.fixture(scope="module")
def package(member, tmp_path_factory):
    return exported(member, [DAY], tmp_path_factory.mktemp("package"))[-1]


@pytest.fixture
def rows(package):
    return {name.removesuffix(".csv"): rows_in(content) for name, content in members(package).items()}


@pytest.fixture
def ours(member, tmp_path):
    return copy_of(member, tmp_path)


def run(ours, *arguments):
    return CliRunner().invoke(app, ["reconcile", "--warehouse", str(ours.folder), *map(str, arguments)])


def test_there_are_no_breaks_before_any_comparison(demo):
    assert demo.tuples("from marts.reconciliation_breaks") == demo.tuples("from marts.reconciliations") == []


def test_a_refresh_keeps_the_breaks(member):
    found = "select trading_day, contract, theirs, cause from marts.reconciliation_breaks where field = 'settl'"
    assert member.tuples(found) == [(DAYS[1], "GLDRUBF", "1.00000", "price")]


def test_our_own_package_agrees(ours, package, tmp_path):
    assert b"'=\\u04d81;" in b"".join(members(package).values())
    result = run(ours, unpacked([package], tmp_path / "files", is_whole))
    assert (result.exit_code, result.stdout) == (0, f"Compared 23 files for {DAY}: no breaks.\n")


def test_a_break_keeps_its_file_and_line_when_piles_are_loaded_on_the_way(ours, rows, tmp_path, monkeypatch):
    monkeypatch.setattr(plain_files, "PILE_BYTES", 1)
    rows["fposA101"][1]["pos_end"] = "987"
    reconcile(ours.folder, [save(tmp_path / f"{name}.csv", rows[name]) for name in ("fposA100", "fposA101", "monA101")])
    places = f"select parse_filename(source_file), source_line, theirs from {OF_THE_DAY}"
    assert ours.tuples(places) == [("fposA101.csv", 3, "987")]


def test_a_whole_markets_packages_agree(demo, tmp_path):
    packages = exported(demo, ["2026-06-11", "2026-06-13"], tmp_path / "out", "A102")
    result = reconcile(copy_of(demo, tmp_path).folder, packages)
    assert (result.files, result.breaks, result.notices) == (13, 0, [])


def test_a_spread_report_is_not_taken_for_f04(ours, rows, tmp_path):
    spreads = [rows["f04_A101"][0] | {"id_deal": "1", "price1": "100"}]
    files = [save(tmp_path / "multilegf04_A101.csv", spreads), save(tmp_path / "monA101.csv", rows["monA101"])]
    result = reconcile(ours.folder, files)
    assert (result.files, result.breaks, len(result.notices)) == (1, 0, 1)


def test_every_figure_is_compared(ours, rows, tmp_path):
    labels = {
        "id_deal",
        "type_pay",
        "id_pay",
        "kod",
        "kod_buy",
        "kod_sell",
        "signs_buy",
        "signs_sell",
        "date2",
        "date_clr",
    }
    market_wide = {"volume", "trades", "interest", "low", "high", "open", "close"}
    changed = set()
    for name in ("monA101", "fposA101", "oposA101", "payA101", "chargesA101", "f04_A101", "o04_A101", "f07", "o07"):
        for row in rows[name]:
            for field in row.keys() - labels - market_wide:
                if row[field].lstrip("-").replace(".", "").isdigit():
                    row[field] = Decimal(row[field]) + KOPECK
                    changed.add((name.removesuffix("A101").rstrip("_"), field))
        save(tmp_path / "files" / f"{name}.csv", rows[name])
    reconcile(ours.folder, [tmp_path / "files"])
    assert len(changed) > 80
    # The day's session pays the opening charges, of which we do not know how much is fees.
    unknown = {("mon", field) for field in ("fut_sbor", "opt_sbor", "sbor_ex", "sbor_cc")}
    assert set(ours.tuples(f"select report, field from {OF_THE_DAY} where cause is not null")) == changed - unknown


def test_a_break_exits_3_and_is_listed_once(ours, rows, tmp_path):
    for name in ("monA100", "monA101"):
        row = next(row for row in rows[name] if row["kod"] == "A101007")
        row["amount_end"] = Decimal(row["amount_end"]) + Decimal("0.001")
    result = run(ours, "--json", *(save(tmp_path / f"{name}.csv", rows[name]) for name in ("monA100", "monA101")))
    assert result.exit_code == 3
    assert [finding["cause"] for finding in json.loads(result.stdout)["findings"]] == ["unexplained"]
    assert ours.tuples(BREAKS) == [("A101007", "amount_end", "differs", Decimal("0.001"))]


def test_rows_missing_on_either_side(ours, rows, tmp_path):
    money = rows["monA101"]
    next(row for row in money if row["kod"] == "A101007")["kod"] = "A101999"
    no_trades = tmp_path / "f04_A101.csv"
    no_trades.write_text(";".join(rows["f04_A101"][0]))
    result = run(ours, save(tmp_path / "monA101.csv", money), no_trades)
    assert "missing_trade" in result.stdout
    found = "select distinct kind, account from marts.reconciliation_breaks where report = 'mon' order by all"
    assert ours.tuples(found) == [("only_ours", "A101007"), ("only_theirs", "A101999")]
    lacking = ours.tuples("select item from marts.reconciliation_breaks where subject = 'trade' and kind = 'only_ours'")
    assert len(lacking) == sum(
        bool(row[kod]) for row in rows["f04_A101"] for kod in ("kod_buy", "kod_sell") if row["id_deal"][0] != "T"
    )


def test_plain_files_give_the_breaks_and_lines_that_the_reader_gives(ours, rows, tmp_path):
    """Each file has a wrong row, a lost one, an exact repeat, and a repeat of a key with another figure."""
    figures = {"monA100": "free", "monA101": "free", "fposA100": "sbor", "f04_A100": "vol"}
    rows["f04_A100"] = [row for row in rows["f04_A100"] if "=" not in row["id_deal"]]
    found = []
    for separator in ";\t":
        for name, figure in figures.items():
            wrong, _, repeated, doubled, *rest = rows[name]
            edited = [*rest, wrong | {figure: 7777}, repeated, repeated, doubled, doubled | {figure: 1}]
            save(tmp_path / "files" / f"{name}.csv", edited, separator)
        with patch.object(forms, "grids", wraps=forms.grids) as reader:
            reconcile(ours.folder, [tmp_path / "files"])
        assert reader.call_count == (0 if separator == ";" else len(figures))
        found.append(ours.tuples(f"from {OF_THE_DAY} order by all"))
    assert found[0] == found[1]
    lines = f"select source_line from {OF_THE_DAY} where theirs = '7777.00' and report = 'mon' and level = 'BF'"
    assert ours.tuples(lines) == [(len(rows["monA101"]) - 2,)]


def test_files_as_the_clearing_house_and_a_spreadsheet_have_them(ours, rows, tmp_path):
    """Another name and order, old and unknown columns, decimal commas, a lost zero, and the whole market in f07."""
    money = [
        {"vat_ex": "0", "Note": "x"}
        | {name.upper(): cell.replace(".", ",") for name, cell in reversed(row.items()) if name != "nov"}
        | {"DATE": f"{DAY:%d.%m.%Y}", "KOD": row["kod"].lstrip("0")}
        for row in rows["mon0701"]
    ]
    results = [row | {"volume": 10**6} for row in rows["f07"]] + [rows["f07"][0] | {"contract": "OTHER-6.26"}]
    files = {
        "from the broker.txt": save(tmp_path / "a", money, "\t", "utf-16").read_bytes(),
        "f07.csv": save(tmp_path / "b", results).read_bytes(),
        "riskparams.csv": b"code;value\r\nSi;1\r\n",
    }
    (tmp_path / "it's [1].zip").write_bytes(zipped(files))
    result = reconcile(ours.folder, [tmp_path / "it's [1].zip"])
    assert (result.files, result.breaks) == (2, 0)
    assert ["riskparams.csv" in notice for notice in result.notices] == [True]


def test_files_that_people_have_worked_on(ours, member, rows, tmp_path):
    """Each has been through a spreadsheet or a data frame, been renamed, filtered or joined to another."""
    settled = rows_in(members(exported(member, [DAY], tmp_path, "A101")[0])["monsettlA101.csv"])
    american = [
        row | {name: f"{Decimal(row[name]):,}" for name in ("amount_beg", "free")} | {"date": f"{DAY:%m/%d/%Y}"}
        for row in rows["monA101"]
    ]
    trades = [
        row
        | {name: row[name] and f"{row[name]}.0" for name in ("signs_buy", "signs_sell")}
        | {"date": f"{DAY:%d.%m.%y}", "time": f"{time.fromisoformat(row['time']):%I:%M:%S %p}"}
        for row in rows["f04_A101"]
    ]
    folder = tmp_path / "files"
    save(folder / f"Mon {DAY} monsettlA101 (1).csv", settled)
    save(folder / "monA101.csv", american, ",")
    save(folder / "f04_A101.csv", trades)
    save(folder / "fposA100.csv", rows["fposA100"] + rows["fposA101"])
    book = openpyxl.Workbook()
    for row in [rows["monK9AB"][0], *(row.values() for row in rows["monK9AB"] if row["account"] == "CL")]:
        book.active.append(list(row))
    book.create_sheet("Notes").append(["checked", "by"])
    book.save(folder / "monK9AB.xlsx")
    result = reconcile(ours.folder, [folder])
    assert (result.files, result.findings) == (5, [])


def test_a_row_of_another_firm_than_the_files_is_still_matched(ours, rows, tmp_path):
    stray = next(row for row in rows["monK9AB"] if row["account"] == "CL")
    assert reconcile(ours.folder, [save(tmp_path / "monA101.csv", [*rows["monA101"], stray])]).findings == []


def test_trade_ids_that_a_spreadsheet_has_rounded_are_refused(ours, rows, tmp_path):
    path = save(tmp_path / "f04_A101.csv", [rows["f04_A101"][0] | {"id_deal": "2,05002E+18"}])
    with pytest.raises(RefusedError) as refusal:
        reconcile(ours.folder, [path])
    assert [(each.column, "digits are lost" in each.cause) for each in refusal.value.problems] == [("id_deal", True)]


def test_payments_under_the_clearing_houses_own_numbers_are_compared_in_total(ours, rows, tmp_path):
    payments = [row | {"type_pay": 500 + int(row["type_pay"])} for row in rows["payA100"]]
    payments.append(payments[-1] | {"type": "PL", "pay": 1})
    wrong = next(row for row in payments if row["account"] == "RF")
    wrong["pay"] = Decimal(wrong["pay"]) + KOPECK
    result = reconcile(ours.folder, [save(tmp_path / "payA100.csv", payments)])
    assert ours.tuples(f"select account, sum(gap) from {OF_THE_DAY} group by account") == [("A100000", KOPECK)]
    assert ["not in payment_kinds" in notice for notice in result.notices] == [True]


@pytest.mark.parametrize(
    ("change", "cause", "line", "value"),
    [
        ({"free": "12.3.4"}, "the value is not a number", 3, "12.3.4"),
        ({"date": "31/31/31"}, "there is no such date or time", 3, "31/31/31"),
        ({"date": "2026/02/29"}, "there is no such date or time", 3, "2026/02/29"),
        ({"date": "5/4/2026"}, "the date is ambiguous: the day or the month may come first", 3, "5/4/2026"),
        ({"go": "1,234"}, "the number is ambiguous: its mark may set off thousands or decimals", 3, "1,234"),
        ({"account": "XX"}, "the value is not RF, BF or CL", 3, "XX"),
        ({"kod": ""}, "the cell is empty", 3, None),
        ({"date": "2026/05/18"}, "the report's day is not cleared", None, "2026-05-18"),
    ],
)
def test_a_fault_in_a_file_is_refused(ours, rows, tmp_path, change, cause, line, value):
    rows["monA101"][1] |= change
    path = save(tmp_path / "monA101.csv", rows["monA101"])
    with pytest.raises(RefusedError) as refusal:
        reconcile(ours.folder, [path])
    assert [(each.cause, each.file, each.line, each.value) for each in refusal.value.problems] == [
        (cause, str(path), line, value)
    ]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("notes.csv", b"a;b\r\n1;2\r\n", "there is no report to compare"),
        ("monA100.csv", b"date;kod;account;type\r\n", "the report lacks this column"),
        ("absent.zip", None, "the file cannot be opened"),
    ],
)
def test_nothing_to_compare_is_not_agreement(ours, tmp_path, name, content, cause):
    if content:
        (tmp_path / name).write_bytes(content)
    with pytest.raises(RefusedError) as refusal:
        reconcile(ours.folder, [tmp_path / name])
    assert [each.cause for each in refusal.value.problems] == [cause]


def test_breaks_stay_until_their_report_is_compared_again(ours, rows, tmp_path):
    def compare(name, cash):
        for row in rows[name]:
            row["free"] = Decimal(row["free"]) + cash * (row["account"] == "BF" and row["type"] == "MN")
        reconcile(ours.folder, [save(tmp_path / f"{name}.csv", rows[name])])

    compare("monA101", 1)
    compare("monK9AB", 2)
    assert ours.tuples(BREAKS) == [("A101000", "free", "differs", 1), ("K9AB000", "free", "differs", 2)]
    compare("monA100", 0)
    assert ours.tuples(BREAKS) == [("K9AB000", "free", "differs", 2)]
    assert ours.tuples("select firm from marts.reconciliations where report = 'mon' order by 1") == [
        ("A1",),
        ("A101",),
        ("K9AB",),
    ]
    assert len(list((ours.folder / "store/marts/reconciliation_breaks").iterdir())) == 1


def test_it_waits_its_turn(ours, package):
    with Folder(ours.folder).locked(), pytest.raises(BusyError):
        reconcile(ours.folder, [package])
