"""`clearing statement`."""

from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest
from typer.testing import CliRunner

from clearing.cli import app
from clearing.exports.statement import write_statement
from clearing.failures import FailedError
from reports.conftest import ODD_TEXT

HEADER_ROW = 7


def lines_of(path):
    """Each line's entry and its four amounts."""
    rows = openpyxl.load_workbook(path)["Statement"].iter_rows(min_row=HEADER_ROW + 1, values_only=True)
    return [(row[2], *(Decimal(str(amount)) for amount in row[4:])) for row in rows]


def test_the_worked_example(demo, tmp_path):
    arguments = ["--warehouse", demo.folder, "--account", "a101002", "--to", "2026-06-08", "--out", tmp_path]
    assert CliRunner().invoke(app, ["statement", *map(str, arguments)]).exit_code == 0
    path = tmp_path / "statement_A101002_2026-06-08_2026-06-08.xlsx"
    assert lines_of(path) == [
        ("Opening", 300000, 0, 0, 0),
        ("funding", 0, -65, 0, 0),
        ("futures fee", 0, 0, 0, Decimal("-14.5")),
        ("variation margin", 0, 201, 0, 0),
        ("Movements in all", 0, 136, 0, Decimal("-14.5")),
        ("Closing", 300000, 136, 0, Decimal("-14.5")),
    ]
    positions = openpyxl.load_workbook(path)["Positions"].iter_rows(min_row=HEADER_ROW + 1, values_only=True)
    assert list(positions) == [(datetime(2026, 6, 8), "GLDRUBF", 0, 10, 136, 0, -14.5)]


@pytest.mark.parametrize("first", [None, date(2026, 5, 2), date(2026, 5, 13)])
@pytest.mark.parametrize(("book", "account"), [("member", "0701001"), ("member", "A101001"), ("demo", "B501001")])
def test_opening_and_movements_make_the_closing(request, tmp_path, book, account, first):
    published = request.getfixturevalue(book)
    opening, *movements, total, closing = lines_of(write_statement(published.folder, account, first, None, tmp_path))
    assert len(movements) > 2
    for column in range(1, 5):
        assert sum(line[column] for line in movements) == total[column] == closing[column] - opening[column]


def test_names_stay_text(member, tmp_path):
    path = write_statement(member.folder, "A101001", None, None, tmp_path / "book.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row]
    assert {"=1+1", ODD_TEXT} <= {cell.value for cell in cells if cell.data_type == "s"}
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert write_statement(member.folder, "A101001", None, None, tmp_path / "2.xlsx").read_bytes() == path.read_bytes()


@pytest.mark.parametrize(
    ("account", "first", "message"),
    [("x' or 1", None, "There is no account"), ("A101001", date(2026, 7, 1), "no cleared day in that period")],
)
def test_nothing_to_state(demo, tmp_path, account, first, message):
    with pytest.raises(FailedError, match=message):
        write_statement(demo.folder, account, first, None, tmp_path)
