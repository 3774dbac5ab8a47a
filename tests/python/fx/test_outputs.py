"""The report package, the dashboard and `clearing explain`."""

import csv
import io
from datetime import date
from zipfile import ZipFile

import pytest

from clearing.looking import dashboard, explain
from clearing.looking.dashboard import fx
from clearing.looking.explain.lines import rendered, walk
from clearing.publishing import exports
from clearing.warehouse import open_marts

LAST_DAY = date(2026, 6, 19)


def tables(package):
    with ZipFile(package) as files:
        return {
            name: list(csv.DictReader(io.StringIO(files.read(name).decode("utf-8-sig")), delimiter=";"))
            for name in files.namelist()
        }


def exported(database, day, folder):
    with database.connect() as db:
        return exports.fx.export(db, date.fromisoformat(day), folder)


@pytest.fixture(scope="module")
def package(nightly, tmp_path_factory):
    (path,) = exports.write_reports(nightly.folder, LAST_DAY, tmp_path_factory.mktemp("fx_reports"))
    return path


def test_each_member_gets_its_extracts_and_reports(package):
    assert package.name == "FX20260619.zip"
    contents = {name: [next(iter(row.values())) for row in rows] for name, rows in tables(package).items()}
    assert len(contents.pop("schedule.csv")) == len(contents)
    assert contents == {
        "NEVA/trade_extract_4-1_20260619_111500.csv": ["7017"],
        "NEVA/trade_extract_4-6_20260619_153000.csv": ["7016"],
        "NEVA/trade_extract_4-10_20260619_191500.csv": ["7019"],
        "NEVA/trade_extract_4-11_20260622_093000.csv": ["7020"],
        "NEVA/surcharge_report_4-11_20260622_093000.csv": ["2026-06-19"],
        "NEVA/order_register_4-11_20260622_093000.csv": ["8003", "8004", "8005"],
        "URAL/trade_extract_4-1_20260619_111500.csv": ["7017"],
        "URAL/trade_extract_4-9_20260619_181500.csv": ["7018"],
        "URAL/surcharge_report_4-9_20260619_181500.csv": ["2026-06-19"],
        "URAL/trade_extract_4-10_20260619_191500.csv": ["7019"],
        "VOLGA/trade_extract_4-2_20260619_111500.csv": ["7016"],
        "VOLGA/trade_extract_4-10_20260619_191500.csv": ["7018"],
        "VOLGA/trade_extract_4-11_20260622_093000.csv": ["7020"],
    }


def test_a_members_own_package_has_its_own_name_and_nothing_of_the_others(nightly, package):
    (own,) = exports.write_reports(nightly.folder, LAST_DAY, package.parent, "URAL")
    files = tables(own)
    assert (own.name, {row["member"] for row in files.pop("schedule.csv")}) == ("FX20260619_URAL.zip", {"URAL"})
    assert files == {name: rows for name, rows in tables(package).items() if name.startswith("URAL/")}


def test_the_surcharge_report_and_the_order_register(package):
    files = tables(package)
    assert files["URAL/surcharge_report_4-9_20260619_181500.csv"] == [
        {"trading_day": "2026-06-19", "account": "URAL01", "settlement_code": "00202", "amount": "-310.50"}
    ]
    orders = files["NEVA/order_register_4-11_20260622_093000.csv"]
    assert [(order["cancelled_at"][11:], order["cancelled_by"]) for order in orders] == [
        ("", ""),
        ("14:00:00", "pause"),
        ("23:50:00", "close"),
    ]


def test_both_legs_of_a_swap_are_in_one_extract(nightly, tmp_path):
    (package,) = exported(nightly, "2026-06-15", tmp_path)
    legs = tables(package)["NEVA/trade_extract_4-6_20260615_153000.csv"]
    assert [(leg["leg_instrument"], leg["value_date"], leg["base_amount"], leg["quote_amount"]) for leg in legs] == [
        ("EURRUB_TOD", "2026-06-15", "-200000.00", "18210000.00"),
        ("EURRUB_TOM", "2026-06-16", "200000.00", "-18216200.00"),
    ]


def test_the_same_marts_give_the_same_bytes(package, demo_build, tmp_path):
    (again,) = exported(demo_build, "2026-06-19", tmp_path)
    assert again.read_bytes() == package.read_bytes()


def test_a_quiet_day_has_an_empty_schedule_and_a_closed_day_no_package(fx, tmp_path):
    (package,) = exported(fx, "2021-02-11", tmp_path)
    assert tables(package) == {"schedule.csv": []}
    assert exported(fx, "2021-02-13", tmp_path) == []


def test_confirmations_list_each_trade_and_analytic_trades_each_leg(fx, tmp_path):
    (package,) = exported(fx, "2021-02-04", tmp_path)
    files = tables(package)
    confirmed = files["B/confirmations_4-11_20210205_093000.csv"]
    assert [row["trade_id"] for row in confirmed] == ["basket", "by-secid", "gold", "metal-in-book", "swap", "tenge"]
    assert [
        (row["leg_instrument"], row["leg_side"], row["base_amount"])
        for row in files["B/analytic_trades_4-11_20210205_093000.csv"]
        if row["trade_id"] == "swap"
    ] == [("EURUSD_TOD", "buy", "100000.00"), ("EURUSD_TOM", "sell", "-100000.00")]


def test_a_users_code_names_no_folder_and_starts_no_formula(fx, tmp_path):
    (package,) = exported(fx, "2021-02-10", tmp_path)
    _, (name, (row,)) = tables(package).items()
    assert name.count("/") == 1 and ".." not in name
    assert (row["trade_id"], row["account"], row["quote_amount"]) == ("'=1+1", "'=Банк';/../<b>", "-74000.00")


def test_the_dashboard_shows_trades_out_of_hours_and_what_is_due(nightly, tmp_path):
    with open_marts(nightly.folder) as db:
        section = fx.section(db, LAST_DAY)
    breaches, documents, settling, later = section.tables
    assert (section.tiles[0].value, section.tiles[0].tone) == ("2", "warning")
    assert breaches.rows == [
        ("7017", "10:45:00", "CNYRUB_TOD", "order book", "NEVA", "holiday", None, None),
        ("7019", "18:30:00", "USDRUB_TOM", "order book", "URAL", "too late", "10:00-18:00", "2.1"),
    ]
    assert documents.rows[0] == ("NEVA", "order register", "4.11", "by 09:30 on 2026-06-22", 3)
    assert (LAST_DAY, "00303", "EUR", 60000 - 25000, "11:00") in settling.rows
    assert (date(2026, 7, 10), "00101", "USD", 50000) in later.rows
    page = dashboard.write_dashboard(nightly.folder, out=tmp_path / "page.html").read_text(encoding="utf-8")
    assert "FX and metals" in page and "10:00-18:00" in page


def test_a_day_within_hours_is_shown_as_good(nightly):
    with open_marts(nightly.folder) as db:
        section = fx.section(db, date(2026, 6, 8))
    assert (section.tiles[0].tone, section.tables[0].rows) == ("good", [])


@pytest.mark.parametrize("name", ["00303", "VOLGA01"])
def test_an_obligation_is_explained_by_its_legs(nightly, name):
    with open_marts(nightly.folder) as db:
        lines = explain.explain(db, LAST_DAY, name)
    assert not any(line.gap for _, line in walk(lines))
    assert [" ".join(line.split()) for line in rendered(lines)][1:5] == [
        "35,000.00 EUR for 2026-06-19, due",
        "60,000.00 amount_beg, from earlier days",
        "-25,000.00 trade 7016: sells 25000 EURRUB_TOD at 91.24",
        "settles early at 11:00 (item 1.7)",
    ]


@pytest.mark.parametrize("name", ["URAL", "URAL01"])
def test_an_account_is_explained_on_a_day_when_it_only_settles(nightly, name):
    day = date(2026, 6, 10)
    with open_marts(nightly.folder) as db:
        assert explain.explain(db, day, name) == explain.explain(db, day, "00202")
