import csv
import io
from datetime import date
from zipfile import ZipFile

import pytest

from clearing.publishing.exports.kase import export


@pytest.fixture(scope="module")
def friday(cleared, tmp_path_factory):
    with cleared.connect() as db:
        return {path.name: path for path in export(db, date(2026, 5, 15), tmp_path_factory.mktemp("kase_reports"))}


def figures(path, report, account, column):
    with ZipFile(path) as package:
        rows = csv.DictReader(io.StringIO(package.read(f"{report}.csv").decode("utf-8-sig")), delimiter=";")
    return [row[column] for row in rows if row["account"] == account]


def test_a_whole_day_has_a_package_for_each_session_and_one_for_the_close(friday):
    assert list(friday) == ["KASE20260515_first.zip", "KASE20260515_second.zip", "KASE20260515.zip"]
    first, second, day = friday.values()
    assert figures(first, "carry_overs", "twice", "amount") == ["73000.00"]
    assert figures(second, "carry_overs", "twice", "amount") == ["146000.00"]
    assert figures(first, "net_obligations", "worked", "settled") == ["1500.00", "-1150000.00"]
    assert figures(day, "balances", "worked", "closing_balance") == ["1500.00", "150000.00"]


def test_interest_on_securities_is_only_in_the_package_of_the_close(friday):
    first, _, day = friday.values()
    assert figures(first, "carry_overs", "no-silver", "interest") == [""]
    assert figures(day, "carry_overs", "no-silver", "interest") == ["90.00"]


def test_a_day_that_is_not_cleared_has_no_files(cleared, tmp_path):
    with cleared.connect() as db:
        assert export(db, date(2026, 5, 21), tmp_path) == []
