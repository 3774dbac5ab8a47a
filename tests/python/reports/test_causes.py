"""The clearing house is played by a second warehouse, cleared from the demo book with faults planted in it."""

from datetime import date
from graphlib import TopologicalSorter

import duckdb
import pytest

from clearing.base.project.files import DEMO_DIR
from clearing.looking.reconcile import reconcile
from clearing.looking.reconcile.causes import load_causes
from reports.packages import copy_of, exported, unpacked
from support.books import read_book
from support.published import clear
from support.tables import table

DAYS = [f"2026-06-{day}" for day in range(15, 20)]
FIRST_CAUSES = """
    select distinct cause_day, cause, report, coalesce(contract, account) from marts.reconciliation_breaks
    where is_first_cause order by all
"""


def planted_book():
    book = read_book(DEMO_DIR / "derivatives") | read_book(DEMO_DIR / "ofz")

    def row(name, **key):
        (found,) = (row for row in book[name] if key.items() <= row.items())
        return found

    row("published_prices", trading_day="2026-06-15", instrument="SBRF-6.26")["settlement_price"] = "31430"
    row("trades", trade_id="1011")["buyer_fee"] = "9.99"
    row("published_prices", trading_day="2026-06-16", instrument="GLDRUBF")["swap_rate"] = "1.5"
    row("cash_movements", movement_id="M5")["moved_at"] = "2026-06-17 10:00:00"
    row("indicative_rates", trading_day="2026-06-17")["rate"] = "80.3"
    unknown = {"trade_id": "2001", "traded_at": "2026-06-18 12:00:00", "contract": "GL-9.26", "price": "11330"}
    book["trades"].append(unknown | {"buyer": "A101001", "seller": "K9AB001", "quantity": "2", "taker": "buyer"})
    return book


@pytest.fixture(scope="module")
def theirs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("planted")
    packages = exported(clear(planted_book(), folder), DAYS, folder / "packages")
    return [path for path in packages if not path.name.startswith("EXCHANGEHLD")]


def compared(demo, packages, folder, *endings):
    ours = copy_of(demo, folder)
    reconcile(ours.folder, [unpacked(packages, folder / "files", lambda name: name.endswith(endings))])
    return ours


@pytest.fixture(scope="module")
def ours(demo, theirs, tmp_path_factory):
    return compared(demo, theirs, tmp_path_factory.mktemp("ours"), "A100.csv", "K900.csv", "07.csv")


def test_each_planted_cause_is_named_and_nothing_else(ours):
    assert ours.tuples(FIRST_CAUSES) == table("""
        2026-06-15 fee           f04 GL-9.26
        2026-06-15 price         f07 SBRF-6.26
        2026-06-16 late_cash     pay A101002
        2026-06-16 swap_rate     f07 GLDRUBF
        2026-06-17 tick_value    f07 RTS-9.26
        2026-06-18 missing_trade f04 GL-9.26
    """)


def test_a_break_holds_ours_theirs_and_the_gap(ours):
    rows = ours.tuples("""
        select field, kind, account, item, ours, theirs, gap, source_line is not null from marts.reconciliation_breaks
        where is_first_cause and cause in ('price', 'missing_trade', 'late_cash') order by trading_day, account
    """)
    assert rows == [
        ("settl", "differs", None, None, "31420.00000", "31430.00000", 10, True),
        ("pay", "only_ours", "A101002", "1 deposit", "100000.00", None, -100000, False),
        ("vol", "only_theirs", "A101001", "2001 buy", None, "2", 2, True),
        ("vol", "only_theirs", "K9AB001", "2001 sell", None, "2", 2, True),
    ]


@pytest.mark.parametrize(
    ("day", "report", "account", "field", "cause"),
    [
        ("2026-06-15", "mon", "A102001", "var_marg_mtm", "price"),
        ("2026-06-16", "fpos", "A102001", "var_marg_p_settl_price", "price"),
        ("2026-06-16", "monsettl", "A102000", "var_marg", "price"),
        ("2026-06-16", "mon", "A101002", "fut_sbor", "fee"),
        ("2026-06-19", "monsettl", "K9AB001", "amount_beg", "tick_value"),
        ("2026-06-17", "mon", "A101002", "in_out_netto", "late_cash"),
        ("2026-06-17", "monsettl", "A101002", "var_marg", "swap_rate"),
        ("2026-06-17", "f04", "K9AB001", "var_marg_s", "tick_value"),
        ("2026-06-19", "fpos", "K900000", "pos_beg", "missing_trade"),
    ],
)
def test_a_consequence_is_traced_to_its_cause(ours, day, report, account, field, cause):
    assert ours.tuples(
        """select cause, is_first_cause from marts.reconciliation_breaks
           where (trading_day, report, account, field) = (?::date, ?, ?, ?)""",
        *(day, report, account, field),
    ) == [(cause, False)]


def test_without_prices_and_trades_the_positions_tell(demo, theirs, tmp_path):
    ours = compared(demo, theirs, tmp_path, "monA100.csv", "fposA100.csv", "monK900.csv", "fposK900.csv")
    assert ours.tuples(FIRST_CAUSES) == table("""
        2026-06-15 fee           fpos GL-9.26
        2026-06-15 price         fpos SBRF-6.26
        2026-06-16 late_cash     mon  A101002
        2026-06-16 swap_rate     fpos GLDRUBF
        2026-06-17 tick_value    fpos RTS-9.26
        2026-06-18 missing_trade fpos GL-9.26
    """)


def test_a_later_day_is_explained_by_an_earlier_comparison(demo, theirs, tmp_path):
    def reconciled(day):
        package = [path for path in theirs if path.name == f"FO202606{day}_2.zip"]
        files = unpacked(package, tmp_path / day, lambda name: name in ("monA102.csv", "f07.csv"))
        return reconcile(ours.folder, [files])

    ours = copy_of(demo, tmp_path)
    paid = """select cause, cause_day, is_first_cause from marts.reconciliation_breaks
              where account = 'A102001' and field = 'var_marg'"""
    reconciled("16")
    assert ours.tuples(paid) == [("earlier_day", date(2026, 6, 16), False)]
    reconciled("15")
    assert ours.tuples(paid) == [("price", date(2026, 6, 15), False)]


@pytest.mark.slow
def test_a_trade_booked_to_the_wrong_client_is_one_cause(demo, tmp_path):
    book = read_book(DEMO_DIR / "derivatives") | read_book(DEMO_DIR / "ofz")
    (trade,) = (row for row in book["trades"] if row["trade_id"] == "1011")
    assert trade["buyer"] == "A101002"
    trade["buyer"] = "A101001"
    packages = exported(clear(book, tmp_path / "theirs"), DAYS, tmp_path / "packages")
    ours = copy_of(demo, tmp_path)
    (finding,) = reconcile(ours.folder, [unpacked(packages, tmp_path / "files", lambda name: "A100" in name)]).findings
    assert (finding.cause, finding.accounts) == ("wrong_client", 2)
    assert "A101002 GL-9.26 1011 buy" in finding.explanation


def test_no_figure_is_its_own_cause():
    with duckdb.connect() as db:
        load_causes(db)
        same_day = db.sql(
            "select figure, list(parent) from links where link in ('same_day', 'any_contract') group by 1"
        )
        figures = {figure for (figure,) in db.sql("select figure from figures").fetchall()}
        assert set(TopologicalSorter(dict(same_day.fetchall())).static_order()) - figures == {"first_value"}
        assert db.sql("select distinct parent from links anti join figures on parent = figures.figure").fetchall() == [
            ("first_value",)
        ]
        assert db.sql("from figures anti join causes using (cause)").fetchall() == []
