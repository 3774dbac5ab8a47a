"""`clearing statement`."""

from datetime import date, datetime
from decimal import Decimal
from html import escape
from html.parser import HTMLParser
from zipfile import ZipFile

import openpyxl
import pytest
from python_calamine import CalamineWorkbook
from typer.testing import CliRunner

from clearing.base.failures import FailedError
from clearing.commands.cli import app
from clearing.publishing.statements import Choice, choosing, write_statements
from clearing.publishing.statements.wording import wording
from clients.random_books import MOVED, MOVED_ON, ODD_NAME, OWNERS
from derivatives.random_books import ACCOUNTS, DAYS

HEADER_ROW = 7


def sheets_of(path):
    """Each sheet's rows as dicts, with exact numbers."""
    sheets = {}
    for sheet in openpyxl.load_workbook(path):
        header, *rows = sheet.iter_rows(min_row=HEADER_ROW, values_only=True)
        exact = [[Decimal(str(cell)) if isinstance(cell, float) else cell for cell in row] for row in rows]
        sheets[sheet.title] = [dict(zip(header, row, strict=True)) for row in exact]
    return sheets


def total(rows, column):
    """The last row's figure, which must be the sum of the others."""
    if not rows:
        return 0
    assert sum(row[column] for row in rows[:-1]) == rows[-1][column]
    return rows[-1][column]


class Tables(HTMLParser):
    """The cells of each table of a page, by its id."""

    def __init__(self, path):
        super().__init__()
        self.tags, self.rows, self._cell = set(), {}, False
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self._cell = tag == "td"
        if tag == "table":
            self._table = self.rows[dict(attributes).get("id")] = []
        elif tag == "tr":
            self._table.append([])
        elif tag == "td":
            self._table[-1].append("")

    def handle_endtag(self, tag):
        self._cell = False

    def handle_data(self, data):
        if self._cell:
            self._table[-1][-1] += data


def run(warehouse, *arguments):
    return CliRunner().invoke(app, ["statement", "--warehouse", str(warehouse.folder), *map(str, arguments)])


def test_the_worked_example(demo, tmp_path):
    assert run(demo, "--account", "a101002", "--to", "2026-06-08", "--out", tmp_path).exit_code == 0
    sheets = sheets_of(tmp_path / "statement_A101002_2026-06-08_2026-06-08.xlsx")
    assert [(row["Entry"], *list(row.values())[4:]) for row in sheets["Statement"]] == [
        ("Opening", 300000, 0, 0, 0),
        ("funding", 0, -65, 0, 0),
        ("futures fee", 0, 0, 0, Decimal("-14.5")),
        ("variation margin", 0, 201, 0, 0),
        ("Movements in all", 0, 136, 0, Decimal("-14.5")),
        ("Closing", 300000, 136, 0, Decimal("-14.5")),
    ]
    assert list(sheets["Positions"][0].values()) == [datetime(2026, 6, 8), "GLDRUBF", 0, 10, 136, 0, -14.5]
    trade = [datetime(2026, 6, 8, 21, 15), "1006", "GLDRUBF", "buy", 10, 11030, 0, -14.5]
    assert list(sheets["Trades"][0].values()) == trade
    assert list(sheets["Open positions"][0].values()) == ["GLDRUBF", 10, 11030, Decimal("11050.1"), 110501, 136]
    assert sheets["Summary"][-1]["Amount"] == 300000 + 136 - Decimal("14.5") - 15


@pytest.mark.parametrize(("book", "first"), [("broker", None), ("broker", date(2026, 5, 1)), ("demo", None)])
def test_every_statement_adds_up(request, tmp_path, book, first):
    warehouse = request.getfixturevalue(book)
    paths = write_statements(warehouse.folder, Choice(first=first), tmp_path)
    assert len(paths) >= len(ACCOUNTS)
    for path in paths:
        sheets = sheets_of(path)
        _, account, _, last_day = path.stem.split("_")
        summary = {row["Item"]: row["Amount"] for row in sheets["Summary"]}
        equity = "select equity from marts.client_balances where account = ? and trading_day = ?"
        assert total(sheets["Summary"], "Amount") == warehouse.value(equity, account, last_day)

        *held, worth, margin, free = sheets["Opening and closing"]
        for column, item in (("Opening", "Equity at the opening"), ("Closing", "Equity at the closing")):
            assert total([*held, worth], column) == summary[item]
            total([worth, margin, free], column)

        opening, *movements, closing = sheets["Statement"]
        for column in list(opening)[4:]:
            assert opening[column] + total(movements, column) == closing[column]

        results, trades, expiries = (
            sheets[name] for name in ("Results by contract", "Trades", "Expiries and transfers")
        )
        assert total(results, "Margin") == summary["Variation margin, with funding and dividends"]
        for column, item in (("Fees", "Exchange and clearing fees"), ("Premium", "Option premium and payouts")):
            assert total(trades, column) + total(expiries, column) == total(results, column) == summary[item]
        assert total(sheets["Closed lots"], "Result") == total(results, "Realised result")
        assert total(sheets["Commission"], "Commission") == summary["Broker's commission"]
        cash = [
            row["Amount"] for row in sheets["Deposits and withdrawals"][:-1] if row["Entry"] != "commission payment"
        ]
        assert sum(cash) == summary["Deposits"] + summary["Withdrawals"] + summary["Transfers between accounts"]


def test_no_file_holds_another_clients_data(broker, tmp_path):
    names = dict(broker.tuples("select client, name from inputs.clients"))
    for path in write_statements(broker.folder, Choice(), tmp_path):
        _, account, first_day, last_day = path.stem.split("_")
        owner = "HEIR" if account == MOVED and first_day >= str(MOVED_ON) else OWNERS[account]
        with ZipFile(path) as package:
            text = "".join(package.read(name).decode() for name in package.namelist())
        assert [each for each in ACCOUNTS if each in text] == [account]
        assert {client for client, name in names.items() if name in text} == {owner} - {"ODD", None}
        own = "select trade_id from marts.cleared_trades where ? in (buyer, seller) and trading_day between ? and ?"
        shown = {(row["Trade"],) for row in sheets_of(path)["Trades"][:-1]}
        assert shown == set(broker.tuples(own, account, first_day, last_day))


@pytest.mark.parametrize(
    ("options", "files"),
    [
        (["--client", "FUND", "--month", "2026-04"], [f"070100{n}_{DAYS[0]}_2026-04-30.xlsx" for n in (1, 2)]),
        (["--firm", "a102", "--format", "html"], [f"A1020E5_{DAYS[0]}_{DAYS[-1]}.html"]),
        (["--client", "SOLO"], [f"{MOVED}_{DAYS[0]}_{DAYS[3]}.xlsx"]),
        (["--client", "HEIR", "--firm", "A1"], [f"{MOVED}_{MOVED_ON}_{DAYS[-1]}.xlsx"]),
    ],
)
def test_whose_and_which_days(broker, tmp_path, options, files):
    assert run(broker, *options, "--out", tmp_path).exit_code == 0
    assert sorted(path.name.removeprefix("statement_") for path in tmp_path.iterdir()) == files


def test_batches_and_reruns_change_no_byte(broker, tmp_path, monkeypatch):
    at_once = write_statements(broker.folder, Choice(), tmp_path / "at_once")
    monkeypatch.setattr(choosing, "LINES_AT_ONCE", 1500)
    in_batches = write_statements(broker.folder, Choice(), tmp_path / "in_batches")
    assert [path.read_bytes() for path in in_batches] == [path.read_bytes() for path in at_once]


def test_names_stay_text_in_a_workbook(broker, tmp_path):
    (path,) = write_statements(broker.folder, Choice(client="ODD"), tmp_path / "odd.xlsx", broker="@Broker\x07")
    cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row]
    assert {ODD_NAME, "@Broker "} <= {cell.value for cell in cells if cell.data_type == "s"}
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()[1][3] == ODD_NAME


def test_a_russian_page_has_the_workbooks_figures_and_inert_names(broker, tmp_path):
    settings = tmp_path / "clearing.yml"
    settings.write_text("broker: ООО «Брокер»", encoding="utf-8")
    options = ["--client", "ODD", "--language", "ru", "--settings", settings, "--out"]
    assert [run(broker, *options, tmp_path / name).exit_code for name in ("odd.html", "odd.xlsx")] == [0, 0]
    page, sheets = Tables(tmp_path / "odd.html"), sheets_of(tmp_path / "odd.xlsx")
    assert "script" not in page.tags and escape(ODD_NAME, quote=False) in (tmp_path / "odd.html").read_text("utf-8")
    assert page.rows[None][:3] == [
        ["Счёт", "A101001", "Брокер", "ООО «Брокер»"],
        ["Название", "", "Клиент", ODD_NAME],
        ["С", f"{DAYS[0]:%d.%m.%Y}", "Код клиента", "ODD"],
    ]
    for name, title in wording("ru").sections.items():
        if name != "daily_positions":
            _, *lines = page.rows[name]
            for line, row in zip(lines, sheets[title], strict=True):
                for shown, cell in zip(line, row.values(), strict=False):
                    if isinstance(cell, int | Decimal):
                        assert Decimal(shown.replace("\xa0", "").replace(",", ".")) == cell


def test_russian_has_a_word_for_every_event(broker, demo):
    russian, english = wording("ru"), wording("en")
    assert russian.columns.keys() == english.columns.keys() and russian.words.keys() >= english.words.keys()
    events = """
        select event from marts.journal where market in ('derivatives', 'ofz') and ledger in ('cash', 'vm', 'charges')
        union select reason from marts.technical_trades
    """
    used = {event for warehouse in (broker, demo) for (event,) in warehouse.tuples(events)}
    assert used - russian.words.keys() <= {"other_charge"}


@pytest.mark.parametrize(
    ("choice", "out", "message"),
    [
        (Choice(account="x' or 1"), "", "There is no account"),
        (Choice(account="A101001", first=date(2026, 7, 1)), "", "A101001 has no cleared day in that period"),
        (Choice(client="x' or 1"), "", "Client x' or 1 has no cleared day"),
        (Choice(account=MOVED), "one.xlsx", "There are 2 statements"),
    ],
)
def test_nothing_to_state(broker, tmp_path, choice, out, message):
    with pytest.raises(FailedError, match=message):
        write_statements(broker.folder, choice, tmp_path / out)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--all", "--firm", "A1"],
        ["--all", "--month", "12.2026"],
        ["--all", "--month", "2026-05", "--to", "2026-05-05"],
    ],
)
def test_options_that_say_too_little_or_too_much(broker, tmp_path, options):
    assert run(broker, *options, "--out", tmp_path).exit_code == 2
