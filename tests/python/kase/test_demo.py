from decimal import Decimal

import pytest


@pytest.fixture(autouse=True)
def _needs_the_market(markets):
    if "kase" not in markets:
        pytest.skip("the demo was narrowed to other markets")


def test_the_demo_shows_a_cured_and_a_carried_shortfall(demo_build):
    shortfalls = demo_build.tuples("select account, session, asset, outcome from marts.kase_shortfalls")
    assert ("FUND-PLUS", "first", "KZT", "cured") in shortfalls
    assert ("OWN-PLUS", "first", "KZT", "carried") in shortfalls
    repaid = demo_build.value("select repayment from marts.kase_carry_overs where trading_day = '2026-06-12'")
    assert repaid == Decimal("350719.18")


def test_tenge_stay_out_of_the_other_markets_and_roubles_out_of_kase(demo_build):
    sql = "select distinct market, asset from marts.journal where market in ('kase', 'derivatives', 'ofz')"
    assets = demo_build.tuples(sql)
    assert [pair for pair in assets if pair[1] == "KZT"] == [("kase", "KZT")]
    assert ("kase", "RUB") not in assets


def test_the_shipped_timetable_ends_the_sessions_later_from_october(demo_build):
    sql = (
        "select strftime(first_end, '%H:%M'), strftime(second_end, '%H:%M') from intermediate.int_kase_timetable"
        " where trading_day in ('2026-09-30', '2026-10-01') order by trading_day"
    )
    assert demo_build.tuples(sql) == [("17:00", "18:45"), ("17:30", "19:15")]


def test_payments_due_are_what_the_last_close_leaves_unsettled(demo_build):
    sql = "select day(settle_day), asset, amount from intermediate.int_kase_payments_due where account = ? order by all"
    assert demo_build.tuples(sql, "FUND-PLUS") == [(22, "ALTN", 50), (22, "KZT", Decimal("-60118.36"))]


def test_the_timeline_has_the_last_whole_day_and_the_next(demo_build):
    sql = "select day(trading_day), state = 'done', count(*) from intermediate.int_kase_timeline group by all"
    assert sorted(demo_build.tuples(sql)) == [(19, True, 7), (22, False, 7)]
