from datetime import date
from itertools import pairwise

import pytest

from benchmarks.agreement import agreeing_rows
from clearing import refresh
from clearing.quality.records import QualityWarning
from clearing.synthetic import BookSize, write_book
from clearing.warehouse import open_marts
from quality.landed import cleared_through, gate, trade
from support.books import rows_of

# Friday 06-12 to Sunday 06-14 are weekend sessions of Monday 06-15.
DAYS = [f"2026-06-{day:02}" for day in (3, 4, 5, 8, 9, 10, 11, 15, 16)]
QUIET = [trade(f"q{day}", day, quantity=20) for day in DAYS[:7]]
BOOK = {
    "contracts": """
        contract,valid_from,kind,asset_class,lot,tick_size,tick_value,alias,expiry_date,expiry_time
        Si-6.26,,future,currency,1000,1,1,SiM6,,
        Si-6.26,2026-06-15,future,currency,1000,0.5,1,SiM6,,
        BR-6.26,,future,commodity,10,0.01,1,,2026-06-11,14:00
        CALL,,margined_option,currency,1,1,1,,,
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
        2026-06-08,CALL,,1
        2026-06-09,CALL,,9
        2026-06-08,OIL,,0
        2026-06-09,OIL,,-10
        2026-06-10,OIL,,-11
        2026-06-16,OIL,,-20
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
        2026-06-10 12:00:00,Si-6.26,1
        2026-06-10 18:30:00,SiM6,1
        2026-06-11 18:29:59,Si-6.26,1
        2026-06-11 19:00:01,Si-6.26,1
        2026-06-11 13:59:00,BR-6.26,1
        2026-06-13 12:00:00,Si-6.26,1
    """,
}


def found(result):
    return {(warning.kind, str(warning.warned_on), warning.instrument) for warning in result.warnings}


@pytest.fixture(scope="module")
def full_build(tmp_path_factory):
    return gate(BOOK, tmp_path_factory.mktemp("full"))


def test_warnings_find_the_suspect_rows_and_no_others(full_build):
    assert full_build.problems == []
    assert found(full_build) == {
        ("price_jump", "2026-06-09", "Si-6.26"),
        ("price_jump", "2026-06-16", "OIL"),
        ("off_tick_price", "2026-06-10", "Si-6.26"),
        ("off_tick_price", "2026-06-15", "Si-6.26"),
        ("unusual_volume", "2026-06-15", "Si-6.26"),
        ("stale_quote", "2026-06-11", "Si-6.26"),
    }


def test_messages_give_the_figures(full_build):
    assert {warning.message for warning in full_build.warnings} >= {
        "The published price of Si-6.26 went from 120 on 2026-06-08 to 144.01 on 2026-06-09, by more than 20%.",
        "Trade 11 in Si-6.26 is priced at 100.5, not a multiple of the tick 1. Off tick on 2026-06-10: 2 of 3 trades.",
        "The volume of Si-6.26 on 2026-06-15 is 201, against a median of 20 over its last 7 days with trades.",
        "The last quote of Si-6.26 is of 2026-06-11 18:29:59, more than 30 minutes before the close at 19:00:00.",
    }


def test_night_by_night_gives_the_warnings_of_a_full_build(full_build, tmp_path):
    volumes = dict(zip(DAYS, [20, 20, 20, 20, 20, 22, 20, 201, 1], strict=True))
    dated_by = {"trades": "traded_at", "quotes": "quoted_at", "published_prices": "trading_day"}
    nightly = []
    for before, night in pairwise(DAYS[3:]):
        book = dict(BOOK)
        for name, column in dated_by.items():
            since = "" if name == "published_prices" else before
            book[name] = [row for row in rows_of(BOOK[name]) if since < row[column][:10] <= night]
        activity = " union all ".join(
            f"select date '{day}' as trading_day, 'Si-6.26' as contract, {volume} as volume"
            for day, volume in volumes.items()
            if day <= before
        )
        nightly += gate(book, tmp_path, carried=cleared_through(before) | {"contract_activity": activity}).warnings
    assert sorted(nightly, key=str) == sorted(full_build.warnings, key=str)


def test_thresholds_can_be_overridden_by_date_and_instrument(full_build, tmp_path):
    thresholds = """
        valid_from,threshold,instrument,value
        ,price_jump_pct,SiM6,50
        2026-06-10,price_jump_pct,,5
        ,stale_quote_minutes,,31
        ,volume_floor,,10
    """
    result = gate(BOOK | {"quality_thresholds": thresholds}, tmp_path)
    assert {(kind, day) for kind, day, _ in found(full_build) - found(result)} == {
        ("price_jump", "2026-06-09"),
        ("stale_quote", "2026-06-11"),
    }
    assert found(result) - found(full_build) == {
        ("price_jump", "2026-06-10", "OIL"),
        ("unusual_volume", "2026-06-16", "Si-6.26"),
    }


def test_readers_warnings_are_passed_on_once_and_only_for_open_days(tmp_path):
    doubts = [
        QualityWarning("derivatives", date(2026, 6, day), "unused_column", None, None, "Fee", "Unused.")
        for day in (8, 9, 9)
    ]
    assert gate({}, tmp_path, carried=cleared_through("2026-06-08"), file_warnings=doubts).warnings == doubts[1:2]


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
