"""The delivery reports, and the explanation of a penalty."""

import csv
from datetime import date
from decimal import Decimal
from zipfile import ZipFile

import pytest

from clearing.looking.dashboard import ofz as dashboard
from clearing.looking.explain import explain
from clearing.looking.explain.lines import rendered, walk
from clearing.publishing.exports import ofz, write_reports
from ofz.deliveries import B, S
from reports.packages import members

T, T1, T2 = date(2026, 6, 10), date(2026, 6, 11), date(2026, 6, 15)


def package(book, day, folder):
    with book.connect() as db:
        (path,) = ofz.export(db, day, folder)
    with ZipFile(path) as archive:
        return {
            name: list(csv.DictReader(archive.read(name).decode("utf-8-sig").splitlines(), delimiter=";"))
            for name in archive.namelist()
        }


def explained(book, day, account, title):
    """The lines under a title, without the indentation."""
    with book.connect() as db:
        (line,) = (line for _, line in walk(explain(db, day, account)) if line.text == title)
    return [" ".join(text.split()) for text in rendered([line])]


def test_the_last_trading_day_has_prices_and_both_reports_of_obligations(market, tmp_path):
    files = package(market, T, tmp_path)
    prices = {(row["contract"], row["issue"]): row["price_pct"] for row in files["delivery_prices.csv"]}
    assert prices["worked", "A"] == "99.0023"
    assert [row["bonds"] for row in files["S1/futures_obligations.csv"] if row["contract"] == "worked"] == ["50"]
    assert [
        (row["opens_at"], row["participant_id"], row["client_code"], row["issue"], row["bonds"])
        for row in files["S1/delivery_obligations.csv"]
        if row["contract"] == "worked"
    ] == [
        ("2026-06-11 10:00:00", "SELLS", "007", "A", "20"),
        ("2026-06-11 14:00:00", "SELLS", "007", "A", "20"),
        ("2026-06-11 15:00:00", "SELLS", "007", "A", "10"),
    ]


@pytest.mark.parametrize("name", ["market", "member"])
def test_a_firm_gets_its_own_rows_and_its_penalties_tie_to_its_charges(request, name, tmp_path):
    book = request.getfixturevalue(name)
    files = package(book, T1, tmp_path)
    assert {name.partition("/")[2] for name in files if name.startswith("S1/")} == {
        f"{report}.csv" for report in ofz.FIRM_REPORTS
    }
    assert all(row["account"] == f"{name[:2]}00001" for name in files if "/" in name for row in files[name])
    charged = (
        "select sum(amount) from marts.account_charges where trading_day = ? and account = ? and kind like 'deliv%'"
    )
    assert sum(Decimal(row["amount"]) for row in files["S1/penalties.csv"]) == book.value(charged, T1, S)


def test_a_fine_reaches_the_position_report_after_the_position_has_closed(market):
    select = "select kod, fine_exec from reports.fpos where date = ? and isin = 'worked' and account = 'CL'"
    assert dict(market.tuples(select, T2)) == {S: 470, B: -470}


def test_clearing_reports_writes_the_same_package_each_time(market, tmp_path):
    first, second = (tmp_path / folder / "OFZ20260615.zip" for folder in "ab")
    assert all(path in write_reports(market.folder, T2, path.parent) for path in (first, second))
    assert first.read_bytes() == second.read_bytes()


def test_a_firms_own_package_has_its_own_name_and_only_its_folder(market, tmp_path):
    with market.connect() as db:
        (own,), (whole,) = (ofz.export(db, T2, tmp_path, firm) for firm in ("s1", ""))
    assert own.name == "OFZ20260615_S100.zip"
    expected = {name: rows for name, rows in members(whole).items() if name.startswith(("S1/", "delivery_prices"))}
    assert members(own) == expected


def test_a_day_without_delivery_has_no_package(member, tmp_path):
    with member.connect() as db:
        assert ofz.export(db, date(2026, 6, 17), tmp_path) == []


def test_the_dashboard_shows_windows_penalties_and_what_is_owed(member):
    with member.connect() as db:
        delivering, quiet = dashboard.section(db, T2), dashboard.section(db, date(2026, 6, 17))
    tables = {table.title: table.rows for table in delivering.tables}
    assert ("seller-fails", "A", "fine", S, "MARKET", 2, 470) in tables["Penalties and fines"]
    assert (delivering.tiles[0].tone, next(iter(tables))) == ("warning", "Order windows, in lots")
    assert (quiet.tiles[0].value, quiet.tables) == ("none", [])


def test_a_fine_is_explained_down_to_the_orders(market):
    assert explained(market, T2, S, "delivery_fine worked") == [
        "-470.00 delivery_fine worked",
        "-470.00 undelivered lots of A: to B100001",
        "-500.00 2 at fault x 250.00, round(100% x base margin 250.00, 2)",
        "30.00 less the penalty already paid on 2 of them",
        "S100001 had 3 to sell: 1 delivered, 0 covered by valid unfilled orders, 2 at fault",
        "window 2: 1 due, 0 delivered, 0 ordered, a gap of 1",
        "window 3: 1 due, 0 delivered, 0 ordered, a gap of 1",
        "no orders",
        "B100001 had 3 to buy: 1 delivered, 2 covered by valid unfilled orders, 0 at fault",
        "order worked/5 from 10:00:00: 10 bonds at 99.0023, 10 filled; valid, covers 0",
        "order worked/6 from 14:00:00: 10 bonds at 99.0023, 0 filled; valid, covers 1",
        "order worked/7 from 15:00:00: 10 bonds at 99.0023, 0 filled; valid, covers 1",
    ]


def test_the_explanation_says_where_the_money_went_and_what_stays_blocked(market, member):
    assert (
        "kept by the clearing house, as B100001 is at fault too"
        in explained(market, T, S, "delivery_penalty silent")[1]
    )
    assert "45.00 undelivered lots of A: from MARKET" in explained(
        member, T1, B, "delivery_penalty_received market-fails"
    )
    assert "-750.00 worked: 3 x base margin 250.00" in explained(market, T1, B, "blocked for undelivered bond lots")


@pytest.mark.parametrize("name", ["market", "member"])
def test_every_explanation_adds_up(request, name):
    with request.getfixturevalue(name).connect() as db:
        assert not [line.text for account in (S, B) for _, line in walk(explain(db, T2, account)) if line.gap]
