from datetime import date

import pytest

from benchmarks.agreement import agreeing_rows
from clearing import refresh
from clearing.building.quality.records import QualityWarning
from clearing.tools.synthetic import BookSize, write_book
from clearing.warehouse import open_marts
from quality.landed import cleared_through, gate, trade
from support.dbt import load_book

# Friday 06-12 to Sunday 06-14 are weekend sessions of Monday 06-15.
DAYS = [f"2026-06-{day:02}" for day in (3, 4, 5, 8, 9, 10, 11, 15, 16)]
QUIET = [trade(f"q{day}", day, quantity=20) for day in DAYS[:7]]
BOOK = {
    "contracts": """
        contract,valid_from,kind,asset_class,lot,tick_size,tick_value,alias,expiry_date,expiry_time,underlying
        Si-6.26,,future,currency,1000,1,1,SiM6,,
        Si-6.26,2026-06-15,future,currency,1000,0.5,1,SiM6,,
        BR-6.26,,future,commodity,10,0.01,1,BRM6,2026-06-11,14:00
        CALL,,margined_option,currency,1,1,1,,,
        GOLDF,,perpetual,commodity,1,1,1,,,,GOLD
    """,
    "opening_balances": "as_of,account,amount\n2026-06-02,A100001,0",
    "published_prices": """
        trading_day,instrument,fixing,settlement_price
        2026-05-28,Si-6.26,,10
        2026-05-29,Si-6.26,,100
        2026-06-08,Si-6.26,,120
        2026-06-09,SiM6,,144.01
        2026-06-10,Si-6.26,14:00,1
        2026-06-10,Si-6.26,,144
        2026-06-09,GOLDF,,1
        2026-06-08,CALL,,1
        2026-06-09,CALL,,9
        2026-06-08,OIL,,0
        2026-06-09,OIL,,-10
        2026-06-10,OIL,,-11
        2026-06-16,OIL,,-20
        2026-06-08,BR-6.26,,100
        2026-06-09,BR-6.26,,149
        2026-06-08,GAS,,100
        2026-06-09,GAS,,110
        2026-06-10,GAS,,121
    """,
    # By alias and by date.
    "quality_thresholds": """
        valid_from,threshold,instrument,value
        ,price_jump_pct,BRM6,50
        2026-06-10,price_jump_pct,GAS,5
    """,
    "trades": [
        *QUIET,
        trade("11", "2026-06-10", price="100.5", contract="SiM6"),
        trade("12", "2026-06-10", price="-0.25"),
        trade("13", "2026-06-11", price="100.5", quantity=9000, status="cancelled"),
        trade("14", "2026-06-13", price="100.5", quantity=101, contract="SiM6"),
        trade("15", "2026-06-15", price="100.25", quantity=100),
        trade("16", "2026-06-16", quantity=1),
    ],
    "quotes": """
        quoted_at,instrument,last
        2026-06-09 12:00:00,Si-6.26,1
        2026-06-09 12:00:00,GOLD,1
        2026-06-10 12:00:00,GOLD,1
        2026-06-10 12:00:00,Si-6.26,1
        2026-06-10 18:30:00,SiM6,1
        2026-06-11 18:29:59,Si-6.26,1
        2026-06-11 19:00:01,Si-6.26,1
        2026-06-11 13:59:00,BR-6.26,1
        2026-06-13 12:00:00,Si-6.26,1
    """,
}


@pytest.fixture(scope="module")
def warnings(tmp_path_factory):
    """Under plain dbt."""
    trades = [row | {"buyer": "A100001"} for row in BOOK["trades"]]
    build = load_book(BOOK | {"trades": trades}, tmp_path_factory.mktemp("warnings"))
    variables = {"clearing_inputs": "tables", "clearing_markets": ["derivatives"]}
    build.dbt("build", "--select=+int_market_checks", "--resource-type=model seed", variables=variables)
    return build.tuples(
        "select kind, warned_on::text, instrument, message from intermediate.int_market_checks where is_suspect"
    )


def test_warnings_find_the_suspect_rows_and_no_others(warnings):
    assert {warning[:3] for warning in warnings} == {
        ("price_jump", "2026-06-10", "GAS"),
        ("price_jump", "2026-06-09", "Si-6.26"),
        ("price_jump", "2026-06-16", "OIL"),
        ("off_tick_price", "2026-06-10", "Si-6.26"),
        ("off_tick_price", "2026-06-15", "Si-6.26"),
        ("unusual_volume", "2026-06-15", "Si-6.26"),
        ("stale_quote", "2026-06-10", "GOLD"),
        ("stale_quote", "2026-06-11", "Si-6.26"),
    }


def test_messages_give_the_figures(warnings):
    assert {message for *_, message in warnings} >= {
        "The published price of Si-6.26 went from 120 on 2026-06-08 to 144.01 on 2026-06-09, by more than 20%.",
        "Trade 11 in Si-6.26 is priced at 100.5, not a multiple of the tick 1. Off tick on 2026-06-10: 2 of 3 trades.",
        "The volume of Si-6.26 on 2026-06-15 is 201, against a median of 20 over its last 7 days with trades.",
        "The last quote of Si-6.26 is of 2026-06-11 18:29:59, more than 30 minutes before the close at 19:00:00.",
    }


def test_readers_warnings_are_passed_on_once_and_only_for_open_days(tmp_path):
    doubts = [
        QualityWarning("derivatives", date(2026, 6, day), "unused_column", None, None, "Fee", "Unused.")
        for day in (8, 9, 9)
    ]
    assert gate({}, tmp_path, last_days=cleared_through("2026-06-08"), file_warnings=doubts).warnings == doubts[1:2]


@pytest.mark.slow
def test_a_refresh_judges_a_nights_volume_by_the_days_published_before(tmp_path):
    book, nightly, whole = (tmp_path / name for name in ("book", "nightly", "whole"))
    days = write_book(book, BookSize(50, 20, 3, days=3), markets=["derivatives"])
    thresholds = "threshold,value\nvolume_minimum_days,1\nvolume_factor,1\nvolume_floor,1\n"
    (book / "quality_thresholds.csv").write_text(thresholds, encoding="utf-8")
    refresh(book, nightly, days[1])
    refresh(book, nightly)
    refresh(book, whole)
    assert agreeing_rows(nightly, whole)
    with open_marts(nightly) as db:
        warned = db.sql("select distinct trading_day from marts.exceptions where kind = 'unusual_volume' order by 1")
        assert [day for (day,) in warned.fetchall()] == days[1:]
