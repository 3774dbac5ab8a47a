"""The book of test_limits_and_payments.py at 20:00 on Wednesday 3 June, before any price of that day has come."""

from datetime import date, datetime

import pytest

from clearing.base.problems import RefusedError
from clearing.looking.explain import explain
from clearing.looking.explain.lines import walk
from clearing.looking.reconcile import reconcile
from clearing.publishing.exports import write_reports
from clearing.publishing.statements import Choice, write_statements
from derivatives.test_limits_and_payments import BOOK
from reports.packages import copy_of, members, rows_in, save
from support.books import merged
from support.published import clear
from support.tables import table

DAY = date(2026, 6, 3)
AHEAD = {
    "adjustments": "adjustment_id,trading_day,account,amount\nV2,2026-06-04,B101001,25",
    "pool_obligations": "obligation_id,settle_day,settlement_code,amount\nP3,2026-06-04,UNI,-40",
}


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    prices = [row for row in BOOK["published_prices"] if row["trading_day"] < str(DAY)]
    book = merged(BOOK | {"published_prices": prices}, AHEAD)
    return clear(book, tmp_path_factory.mktemp("evening"), datetime(2026, 6, 3, 20))


@pytest.fixture(scope="module")
def files(warehouse, tmp_path_factory):
    return write_reports(warehouse.folder, DAY, tmp_path_factory.mktemp("files"))


def test_the_session_needs_no_price_of_its_day(warehouse):
    assert warehouse.tuples(
        "select session, vm, premium, charges, amount_end, vm_mtm, initial_margin from marts.balances"
        " where trading_day = ? and account = 'A101001'",
        DAY,
    ) == table("settlement  200  -165  -10  101425  0  3000")
    assert warehouse.tuples(
        "select settlement_code, amount from marts.payment_instructions"
        " where settle_day = ? and settlement_code in ('ORD', 'UNI') order by all",
        DAY,
    ) == table("ORD  37 \n UNI  655")


@pytest.mark.parametrize(
    "last_day",
    [
        "max(trading_day) from marts.mtm_registers",
        "max(trading_day) from marts.margin_calls",
        "max(date) from reports.mon",
        "max(date) from reports.pay",
    ],
)
def test_the_nights_figures_wait_for_the_night(warehouse, last_day):
    assert warehouse.value(f"select {last_day}") == date(2026, 6, 2)


def test_limits_stop_at_the_runs_moment(warehouse):
    """The registers of 25 count towards a withdrawal all day, and are cash from 20:00."""
    assert warehouse.tuples(
        "select moment, registers, money_free, max_withdrawal from marts.account_limits"
        " where trading_day = ? and account = 'A101001' order by moment",
        DAY,
    ) == table("""
        2026-06-03T14:00  25  98605  98605
        2026-06-03T19:00  25  98605  98605
        2026-06-03T20:00   0  98605  98605
    """)


def test_only_what_is_not_yet_settled_is_due(warehouse):
    """Tuesday's registers have just been paid. Thursday's adjustment and obligation are known already."""
    assert warehouse.tuples(
        "select settle_day, settlement_code, account, amount, handover_amount, handover_at from marts.payments_due"
        " order by amount"
    ) == table("""
        2026-06-04  UNI  -        -40   0  -
        2026-06-04  UNI  B101001   25  25  2026-06-04T07:00
    """)


def test_only_settle_is_written(files):
    assert [file.name for file in files] == ["SETTLE20260603.zip"]


def test_settle_is_reconciled_that_evening(warehouse, files, tmp_path):
    ours = copy_of(warehouse, tmp_path)
    assert reconcile(ours.folder, files).breaks == 0
    rows = rows_in(members(files[0])["monsettlA101.csv"])
    next(row for row in rows if row["account"] == "CL")["fut_sbor"] = "10.01"
    assert reconcile(ours.folder, [save(tmp_path / "monsettlA101.csv", rows)]).breaks == 1
    with pytest.raises(RefusedError, match="not cleared"):
        reconcile(ours.folder, [save(tmp_path / "monA101.csv", rows)])


def test_an_account_is_explained_as_it_stands(warehouse):
    with warehouse.connect() as db:
        lines = [line for _, line in walk(explain(db, DAY, "A101001"))]
    amounts = {line.text.split(",")[0]: line.amount for line in lines}
    assert (amounts["money_free"], amounts["amount_end"]) == (98605, 101425)
    assert [line for line in lines if line.gap] == []


def test_a_statement_ends_with_the_last_whole_day(warehouse, tmp_path):
    (written,) = write_statements(warehouse.folder, Choice(account="A101001"), tmp_path)
    assert written.name == "statement_A101001_2026-06-02_2026-06-02.xlsx"
