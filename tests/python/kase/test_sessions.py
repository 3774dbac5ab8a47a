"""Pools, shortfalls and carry-over, on the books of `cases`."""

from datetime import date, datetime
from decimal import Decimal

import pytest

from kase.cases import CURES, FRIDAY, POOLS, moment
from kase.setting import DAYS


def exceptions_of(cleared, account, day=FRIDAY):
    sql = "select kind from marts.exceptions where account = ? and trading_day = ? order by kind"
    return [kind for (kind,) in cleared.tuples(sql, account, day)]


def shortfall(cleared, account, session="first"):
    sql = "from marts.kase_shortfalls where account = ? and trading_day = ? and session = ?"
    return cleared.row(sql, account, FRIDAY, session)


def repos(cleared, account, columns):
    return cleared.tuples(f"select {columns} from marts.kase_carry_overs where account = ? order by opened_at", account)


def test_worked_example(cleared):
    at_the_start = cleared.tuples(
        "select current_position, planned_position, settlement_position from marts.kase_positions"
        " where account = 'worked' and asset = 'KZT' and valid_from <= $1 and $1 < valid_to",
        datetime.fromisoformat(moment("15:30")),
    )
    assert at_the_start == [(1_000_000, 900_000, -600_000)]
    short = shortfall(cleared, "worked")
    assert (short["short_at_start"], short["deposits"], short["short_at_cut_off"]) == (600_000, 250_000, 350_000)
    carried = repos(cleared, "worked", "amount, closing_day, rate_pct, repayment")[0]
    assert carried == (350_000, date(2026, 5, 18), 25, Decimal("350719.18"))


def test_a_member_needs_no_other_market_and_follows_the_calendar_of_kazakhstan(cleared):
    assert cleared.tuples("from marts.cleared_days order by all") == [("kase", day) for day in DAYS]


@pytest.mark.parametrize(("number", "case"), list(enumerate(POOLS)), ids=[" ".join(case) for case in POOLS])
def test_pool_boundaries(cleared, number, case):
    account = f"pool{number}"
    sql = "select pool from marts.kase_trade_pools where account = ? and trading_day = ?"
    assert cleared.value(sql, account, FRIDAY) == POOLS[case]
    assert exceptions_of(cleared, account) == (["trade_outside_pools"] if POOLS[case] == "none" else [])


@pytest.mark.parametrize("account", CURES)
def test_what_cures_a_shortfall(cleared, account):
    session, _, _, at_start, at_cut_off = CURES[account]
    short = shortfall(cleared, account, session)
    assert (short["short_at_start"], short["short_at_cut_off"]) == (at_start, Decimal(at_cut_off))
    assert short["outcome"] == ("carried" if at_cut_off else "cured")
    sql = "select amount from marts.kase_carry_overs where account = ? and trading_day = ? and session = ?"
    carried = min(Decimal(at_cut_off), 1000)  # each account owes 1,000
    assert cleared.tuples(sql, account, FRIDAY, session) == ([(carried,)] if carried else [])


def test_a_block_alone_causes_no_repo(cleared):
    short = shortfall(cleared, "block-alone")
    assert (short["short_at_cut_off"], short["owed"], short["outcome"]) == (4000, 0, "nothing_owed")
    assert repos(cleared, "block-alone", "amount") == []


def test_a_repo_is_no_larger_than_what_is_owed_in_its_session(cleared):
    assert shortfall(cleared, "block-and-debt")["short_at_cut_off"] == 4300
    assert repos(cleared, "block-and-debt", "session, amount") == [("first", 300)]


@pytest.mark.parametrize(
    ("account", "session", "advice"),
    [
        ("worked", "first", "Short of 600000.00 KZT at the start of the first session. Before 16:00, deposit money,"),
        ("fund-not-segregated", "first", "deposit money and segregate it"),
        ("no-gold", "first", "deposit the securities"),
        ("deposit-in-second", "second", "Before 17:45, make a self-settlement repo; a deposit"),
    ],
)
def test_a_shortfall_is_an_exception_that_names_its_cure(cleared, account, session, advice):
    sql = "select message from marts.exceptions where account = ? and trading_day = ? and reference = ?"
    assert advice in cleared.value(sql, account, FRIDAY, session)


def test_securities_are_carried_at_the_closing_price_and_their_interest_is_owed_from_the_close(cleared):
    # 730 x 50 x 30% x 3 / 365
    assert repos(cleared, "no-silver", "price, interest, is_provisional") == [(50, 90, False)]
    sql = "select min(changed_at) from marts.kase_position_changes where reference = ? and event = ?"
    repo = f"{FRIDAY}/first/no-silver/SILVER"
    assert cleared.value(sql, repo, "carry_over_interest") == datetime.fromisoformat(moment("23:59:59"))


@pytest.mark.parametrize(
    ("account", "cure"),
    [
        ("segregated-in-time", "deposits"),
        ("t0-sale-in-time", "t0_trades"),
        ("repo-in-time", "self_settlement_repos"),
        ("second-repo-in-time", "self_settlement_repos"),
    ],
)
def test_the_cure_is_named(cleared, account, cure):
    short = shortfall(cleared, account, CURES[account][0])
    changes = ("deposits", "self_settlement_repos", "t0_trades", "holds_released", "other_changes")
    assert {change: short[change] for change in changes if short[change]} == {cure: 1000}
    assert short["cured"] == 1000


def test_a_deposit_in_the_second_session_arrives_but_does_not_cure(cleared):
    short = shortfall(cleared, "deposit-in-second", "second")
    assert (short["deposits"], short["position_at_cut_off"], short["not_counted"], short["cured"]) == (1000, 0, 1000, 0)


def test_client_money_that_is_not_segregated_stays_aside(cleared):
    account = "client-not-segregated"
    short = shortfall(cleared, account)
    assert (short["deposits"], short["unsegregated"]) == (0, 1000)
    assert exceptions_of(cleared, account) == ["carry_over", "deposit_not_segregated", "shortfall"]
    sql = "select ledger, amount from marts.journal where account = ? and event = 'deposit'"
    assert cleared.tuples(sql, account) == [("unsegregated", 1000)]


def test_a_shortfall_of_securities_is_lent_in_kind_and_its_interest_paid_in_money(cleared):
    # 40 x 1,000 x 30% x 3 / 365
    interest = Decimal("98.63")
    assert repos(cleared, "no-gold", "asset, amount, value, repayment") == [("GOLD", 40, 40_000, interest)]
    sql = "select asset, closing_balance from marts.kase_balances where account = 'no-gold' and trading_day = ?"
    assert dict(cleared.tuples(sql, "2026-05-18")) == {"GOLD": 0, "KZT": 105_000 - interest}


def test_a_deposit_of_securities_cures_without_segregation(cleared):
    assert shortfall(cleared, "gold-delivered")["outcome"] == "cured"


def test_a_carry_over_repeats_across_the_weekend_and_ends_in_default(cleared):
    assert repos(cleared, "chain", "day(trading_day), calendar_days, amount, interest, days_running, is_default") == [
        (14, 1, 365_000, 250, 1, False),
        (15, 3, 365_250, Decimal("750.51"), 2, False),
        (18, 1, Decimal("366000.51"), Decimal("250.69"), 3, True),
    ]
    assert exceptions_of(cleared, "chain") == ["carry_over", "shortfall"]
    assert exceptions_of(cleared, "chain", "2026-05-18") == ["default", "shortfall"]
    sql = (
        "select closing_balance from marts.kase_balances where account = 'chain' and asset = 'KZT' and trading_day = ?"
    )
    assert cleared.value(sql, "2026-05-19") == Decimal("33748.80")


def test_both_sessions_carry_and_both_repos_close_in_the_next_first_pool(cleared):
    assert repos(cleared, "twice", "session, amount, interest, days_running") == [
        ("first", 73_000, 150, 1),
        ("second", 146_000, 300, 1),
    ]
    sql = "select session, carried_in from marts.kase_net_obligations where account = 'twice' and trading_day = ?"
    assert cleared.tuples(sql, "2026-05-18") == [("first", -219_450)]


def test_settlement_and_interest_step_over_holidays(cleared):
    assert repos(cleared, "holiday", "trading_day, closing_day, interest") == [
        (date(2026, 5, 8), date(2026, 5, 12), 200)
    ]


def test_an_income_transfer_settles_in_the_first_session(cleared):
    sql = "select session, income_transfers, settled from marts.kase_net_obligations where account = 'income'"
    assert cleared.tuples(sql) == [("first", -300, -300)]


def test_a_session_nets_t0_trades_but_does_not_pay_them_again(cleared):
    sql = (
        "select y_trades, t0_trades, net_obligation, settled from marts.kase_net_obligations"
        " where account = 't0-sale-in-time' and asset = 'KZT'"
    )
    assert cleared.tuples(sql) == [(-1000, 1000, 0, -1000)]


def test_sessions_end_at_the_times_in_force(cleared):
    sql = "select strftime(settled_at, '%H:%M') from marts.kase_trade_pools where account = ? order by all"
    assert cleared.tuples(sql, "pool0") + cleared.tuples(sql, "pool1") == [("17:00",), ("18:45",)]
    assert cleared.tuples(sql, "new-times") == [("17:30",), ("19:15",)]


def test_a_payment_after_the_last_cut_off_is_flagged_and_carried_the_next_day(cleared):
    assert exceptions_of(cleared, "late-payment") == ["overdrawn"]
    assert repos(cleared, "late-payment", "trading_day, amount")[0] == (date(2026, 5, 18), 1000)
