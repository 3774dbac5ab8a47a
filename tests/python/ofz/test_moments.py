"""Within the day. The book's deliveries are staggered, so 11 June is T for some, T+1 for some and T+2 for others."""

from datetime import date, datetime
from zipfile import ZipFile

import pytest

from clearing.publishing.exports import ofz
from ofz.deliveries import THROUGH, B, Delivery, S, book_of
from support.moments import assert_ends_as_one_build, random_moments, replay
from support.published import clear, refused
from support.tables import table

pytestmark = pytest.mark.slow

DAY = date(2026, 6, 11)
AFTERNOON, EVENING = datetime(2026, 6, 11, 14, 30), datetime(2026, 6, 11, 19)
MARTS = (
    "delivery_prices",
    "ofz_futures_obligations",
    "ofz_obligations",
    "ofz_invoices",
    "ofz_penalties",
    "ofz_margins",
)


def figures(warehouse, folder):
    """The marts that have rows of the day, and the reports that are final."""
    with warehouse.connect() as db:
        names = [name for path in ofz.export(db, DAY, folder) for name in ZipFile(path).namelist()]
    marts = [mart for mart in MARTS if warehouse.rows(f"from marts.{mart} where trading_day = ? limit 1", DAY)]
    return marts, sorted({name.rpartition("/")[2].removesuffix(".csv") for name in names})


def test_each_figure_comes_at_its_time_and_stays(market_book, market, tmp_path):
    moments = [
        *random_moments(1, "2026-06-10 19:20", "2026-06-10 23:00", 1),
        AFTERNOON,
        EVENING,
        *random_moments(1, "2026-06-11 19:20", "2026-06-16 16:00", 1),
    ]
    for moment, warehouse in zip(moments, replay(market_book, tmp_path, moments), strict=True):
        if moment == AFTERNOON:
            assert figures(warehouse, tmp_path) == (["ofz_invoices"], [])
            assert warehouse.tuples("""
                select account, state, due_lots, delivered_lots, covered_lots, gap_lots
                from marts.ofz_window_states where contract = 'worked' order by account, order_window
            """) == table("""
                B100001  closed  2  2  0  0
                B100001  open    2  0  2  0
                B100001  later   1  0  0  1
                S100001  closed  2  2  0  0
                S100001  open    2  0  0  2
                S100001  later   1  0  0  1
            """)
        if moment == EVENING:
            assert figures(warehouse, tmp_path) == (
                ["delivery_prices", "ofz_invoices", "ofz_penalties"],
                ["delivery_prices", "invoices", "orders", "penalties", "performance", "windows"],
            )
    assert_ends_as_one_build(market_book, tmp_path, THROUGH, market)


def test_obligations_come_at_21_00_and_say_that_next_years_calendar_is_assumed(tmp_path):
    book = book_of([Delivery("year-end", {S: -1, B: 1})])
    book["contracts"][0]["expiry_date"] = "2026-12-30"
    book["opening_positions"] = [row | {"as_of": "2026-12-29"} for row in book["opening_positions"]]
    book["published_prices"] = "trading_day,instrument,settlement_price\n2026-12-29,year-end,1\n2026-12-30,year-end,1"
    warehouse = clear(book, tmp_path, datetime(2026, 12, 30, 21))
    assert warehouse.tuples("select distinct delivery_day from marts.ofz_obligations") == [(date(2027, 1, 4),)]
    select = "select message from marts.exceptions where market = 'ofz' and kind = 'calendar_assumed'"
    assert "2027-01-04" in warehouse.value(select)


def test_penalties_wait_for_the_days_trades_and_are_never_charged_on_a_guess(tmp_path, monkeypatch):
    delivery = Delivery("late-file", {B: 2}).order(1, B, 10)
    delivery.tables["published_prices"].append(
        {"trading_day": DAY, "instrument": "another", "settlement_price": 1},
    )
    monkeypatch.setenv("CLEARING_NOW", "2026-06-11 21:30")
    evening = clear(book_of([delivery]), tmp_path / "evening")
    assert evening.rows("from marts.ofz_penalties") == []
    waits = "select waits_for from marts.timeline where market = 'ofz' and step = 'penalties'"
    assert "ofz_trades of 2026-06-11" in evening.value(waits)

    monkeypatch.setenv("CLEARING_NOW", "2026-06-12 01:00")
    problems = refused(book_of([delivery.order(1, B, 10, issue="B")]), tmp_path / "night")
    assert sorted((problem.table, problem.key) for problem in problems) == [
        ("ofz_orders", "order_id late-file/2"),
        ("ofz_trades", "late-file on 2026-06-11"),
    ]
