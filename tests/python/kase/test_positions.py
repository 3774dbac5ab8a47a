"""Positions, the ladder, the Single Limit and withdrawals, on the books of `cases`."""

from datetime import datetime

import pytest

from kase.cases import FRIDAY, VERDICTS, moment

POSITIONS = "incoming_position, current_position, planned_position, settlement_position"


def in_force(cleared, mart, columns, account, at, where="true"):
    sql = f"select {columns} from marts.{mart} where account = $1 and valid_from <= $2 and $2 < valid_to and {where}"
    return cleared.tuples(sql + " order by all", account, datetime.fromisoformat(moment(at)))


@pytest.mark.parametrize(
    ("account", "asset", "at", "expected"),
    [
        # A Y trade is due until its session ends, and then is in Current.
        ("pool0", "KZT", "16:59:59", (5000, 5000, 5000, 4000)),
        ("pool0", "KZT", "17:00:00", (5000, 4000, 4000, 4000)),
        ("pool1", "GOLD", "18:44:59", (0, 0, 0, 1)),
        ("pool1", "GOLD", "18:45:00", (0, 1, 1, 1)),
        ("pool1", "GOLD", "2026-05-16 12:00", (1, 1, 1, 1)),
        # Outside the pools, a Y trade counts nowhere and a T0 trade is executed all the same.
        ("pool3", "KZT", "23:00", (5000, 5000, 5000, 5000)),
        ("pool8", "KZT", "23:00", (5000, 4000, 4000, 4000)),
        # An order of 10 is filled for 4, then cancelled.
        ("filled", "KZT", "10:59:59", (10_000, 10_000, 10_000, 10_000)),
        ("filled", "KZT", "11:00", (10_000, 10_000, 0, 0)),
        ("filled", "KZT", "12:00", (10_000, 6000, 0, 0)),
        ("filled", "KZT", "14:00", (10_000, 6000, 6000, 6000)),
        # A Z0 order holds money and a B0 order does not; then the report holds it until the other side's.
        ("gross", "KZT", "11:30", (30_000, 30_000, 20_000, 20_000)),
        ("gross", "KZT", "12:30", (30_000, 30_000, 30_000, 30_000)),
        ("gross", "KZT", "13:59:59", (30_000, 30_000, 20_000, 20_000)),
        ("gross", "KZT", "14:00", (30_000, 20_000, 20_000, 20_000)),
        # Incoming securities follow a deposit of 5 and a gross purchase of 10, but not a T0 purchase of 2.
        ("depot", "GOLD", "11:00", (55, 57, 57, 57)),
        ("depot", "GOLD", "14:00", (65, 67, 67, 67)),
        ("depot", "GOLD", "15:00", (65, 67, 64, 64)),
        ("direct", "KZT", "12:30", (5000, 5000, 5000, 5000)),
        ("direct", "KZT", "16:34:59", (5000, 5000, 3000, 3000)),
        ("direct", "KZT", "16:35", (5000, 3000, 3000, 3000)),
        ("all-that-is-free", "KZT", "11:30", (10_000, 10_000, 8000, 5000)),
        ("all-that-is-free", "KZT", "12:00", (10_000, 5000, 3000, 0)),
    ],
)
def test_positions(cleared, account, asset, at, expected):
    assert in_force(cleared, "kase_positions", POSITIONS, account, at, f"asset = '{asset}'") == [expected]


def test_a_trade_without_both_reports_is_an_exception_until_it_settles(cleared):
    sql = "select reference, kind, count(*) from marts.exceptions where account = 'gross' group by all"
    assert cleared.tuples(sql) == [("gross.4", "trade_not_confirmed", 4)]


def test_the_ladder_takes_buy_orders_from_money_and_sell_orders_from_securities(cleared):
    assert in_force(cleared, "kase_ladder", "asset, days_ahead, net, orders, planned_position", "ladder", "12:00") == [
        ("GOLD", 0, 10, 0, 60),
        ("GOLD", 1, -20, 4, 36),
        ("GOLD", 2, 5, 0, 41),
        ("KZT", 0, -10_000, 0, 88_000),
        ("KZT", 1, 20_000, 0, 108_000),
        ("KZT", 2, -5000, 3000, 100_000),
    ]


@pytest.mark.parametrize(
    ("account", "at", "expected"),
    [
        ("ladder", "12:00", (100_000, 41 * 900, 136_900, "computed")),
        ("no-gold", "12:00", (105_000, -40 * 1100, 61_000, "computed")),
        ("penny", "10:30", (0, 238_000, 238_000, "computed")),
        ("after-the-fall", "23:59:58", (-9000, 10_000, 1000, "computed")),
        ("after-the-fall", "23:59:59", (-9000, 5000, -4000, "computed")),
        ("limit-used-up", "10:59:59", (10_000, 9000, 19_000, "computed")),
        ("limit-used-up", "11:00", (10_000, 9000, 100, "published")),
        ("limit-used-up", "12:00", (9940, 9000, 40, "published")),
    ],
)
def test_single_limit(cleared, account, at, expected):
    columns = "planned_money, securities_value, single_limit, limit_source"
    assert in_force(cleared, "kase_single_limits", columns, account, at) == [expected]


@pytest.mark.parametrize("account", VERDICTS, ids=lambda account: account.name)
def test_verdicts(cleared, account):
    row = cleared.row("from marts.kase_withdrawals where instruction_id = ?", f"{account.name}.{account.count}")
    is_paid = VERDICTS[account] == "within_limits"
    assert (row["verdict"], row["reason"]) == ("accepted" if is_paid else "rejected", VERDICTS[account])
    paid = "select coalesce(sum(amount), 0) from marts.journal where account = ? and reference = ?"
    assert cleared.value(paid, account.name, row["instruction_id"]) == (-row["requested"] if is_paid else 0)
    flagged = "select count(*) from marts.exceptions where kind = 'withdrawal_rejected' and reference = ?"
    assert cleared.value(flagged, row["instruction_id"]) == (not is_paid)


def test_what_is_withdrawable_at_the_close_heeds_the_single_limit(cleared):
    sql = "select asset, withdrawable from marts.kase_balances where account = ? and trading_day = ?"
    assert dict(cleared.tuples(sql, "limit-below-zero", FRIDAY)) == {"KZT": 9000, "GOLD": 10}
    assert dict(cleared.tuples(sql, "published-lower", FRIDAY)) == {"KZT": 899, "GOLD": 0}
    assert dict(cleared.tuples(sql, "penny", FRIDAY)) == {"PENNY": 10_000}


def test_the_single_limit_waits_for_a_price_or_a_published_figure(cleared):
    at = "select limit_source from marts.kase_single_limits where account = $1 and valid_from <= $2 and $2 < valid_to"
    assert cleared.tuples(at, "never-priced", f"{FRIDAY} 10:59:59") == []
    assert cleared.tuples(at, "never-priced", f"{FRIDAY} 11:00:00") == [("published",)]
    waits = "select instrument from marts.exceptions where account = ? and kind = 'price_not_known'"
    assert cleared.value(waits, "never-priced") == "COPPER"


def test_a_missing_day_of_prices_is_an_exception(cleared):
    stale = cleared.tuples("select trading_day, instrument from marts.exceptions where kind = 'stale_price'")
    unpriced = cleared.tuples(
        "select trading_day, asset from marts.kase_balances where asset <> 'KZT'"
        " except select trading_day, security from inputs.kase_prices"
    )
    assert stale
    assert sorted(stale) == sorted(unpriced)


def test_the_journal_keeps_tenge_and_each_security_apart(cleared):
    ledgers = cleared.tuples("select distinct ledger, asset = 'KZT' from marts.journal order by all")
    assert ledgers == [("cash", True), ("securities", False), ("unsegregated", True)]


def test_figures_that_need_a_price_not_yet_known_are_empty(cleared):
    first = "from marts.kase_positions where account = 'never-priced' and asset = 'COPPER' order by valid_from limit 1"
    assert cleared.tuples(f"select price, risk_rate_pct, limit_value {first}") == [(None, None, None)]
    limits = "from marts.kase_single_limits where account = 'never-priced' and valid_from = ?"
    assert cleared.tuples(f"select securities_value, single_limit {limits}", f"{FRIDAY} 11:00:00") == [(None, 0)]
    verdict = "select reason, single_limit_before from marts.kase_withdrawals where account = 'no-copper'"
    assert cleared.tuples(verdict) == [("over_planned", None)]
    unvalued = "select kind from marts.exceptions where account = 'no-copper' and amount is null order by kind"
    assert cleared.tuples(unvalued) == [("carry_over",), ("shortfall",)]
