"""Margin, limits and margin calls of random books agree with the reference calculator to the kopeck."""

from collections import Counter
from datetime import datetime, time

import pytest

from clearing.looking.dashboard.margin import stress_chart
from margin.random_books import DAYS, DOUBLE, FLAT, FUTURES_ONLY, TRADERS
from margin.reference_limits import Desk
from support.explanations import unexplained
from support.published import clear


@pytest.fixture(scope="module")
def desk(cleared):
    return Desk(cleared.book, DAYS)


def figures(warehouse, select, expected):
    """The rows of a query by its leading key columns, with the columns that `expected` has."""
    key, sample = next(iter(expected.items()))
    return {tuple(row.values())[: len(key)]: {name: row[name] for name in sample} for row in warehouse.rows(select)}


def test_the_book_holds_every_case(cleared, desk):
    warehouse = cleared.warehouse
    sources = warehouse.tuples("select distinct margin_source from marts.contract_margins")
    assert {source for (source,) in sources} == {"given", "formula", "scenarios", "missing"}
    counts = warehouse.row("""
        select
            count_if(saving > 0 and not has_options) as spreads, count_if(saving > 0 and has_options) as hedges,
            count_if(short_option_floor > worst_loss) as floors
        from marts.margin_groups
    """)
    assert min(counts.values()) > 0, counts
    assert any(limits["vm_reserve"] for limits in desk.limits.values())
    assert any(call["outstanding"] < call["amount"] for call in desk.calls.values())


def test_margin_and_free_money_at_the_close(cleared, desk):
    select = "select trading_day, account, initial_margin, money_free from marts.balances where session = 'mtm'"
    assert figures(cleared.warehouse, select, desk.closes) == desk.closes


def test_the_first_settlement_session_has_the_margin_of_the_opening_positions(cleared, desk):
    select = "select account, initial_margin from marts.balances where session = 'settlement' and trading_day = ?"
    assert dict(cleared.warehouse.tuples(select, DAYS[0])) == desk.opening
    assert any(desk.opening.values())


def test_limits_during_the_day(cleared, desk):
    select = "select moment, account, * exclude (moment, account) from marts.account_limits"
    assert figures(cleared.warehouse, select, desk.limits) == desk.limits


def test_margin_calls(cleared, desk):
    select = "select trading_day, settlement_code, called_on, amount, outstanding from marts.margin_calls"
    assert figures(cleared.warehouse, select, desk.calls) == desk.calls


def test_a_published_margin_has_our_estimate_beside_it(cleared, desk):
    gap = cleared.warehouse.row("from marts.margin_gaps")
    held = cleared.warehouse.tuples(
        "select contract, pos_end from marts.positions where trading_day = ? and account = ? and pos_end <> 0",
        *(DAYS[2], TRADERS[4]),
    )
    ours = desk.margins.margin(dict(held), DAYS[2])
    assert tuple(gap.values()) == (DAYS[2], "account", TRADERS[4], 123456, ours, ours - 123456)


@pytest.mark.parametrize(
    ("shock", "moves"),
    [
        ("All down 20%", {"Si": -20, "RTS": -20, "GL": -20}),
        ("All up 20%", {"Si": 20, "RTS": 20, "GL": -5}),
        ("Si soars", {"Si": 100}),
    ],
)
def test_stress_losses(cleared, desk, shock, moves):
    day, results = DAYS[-1], Counter()
    for account, held in desk.held.items():
        for code, quantity in held.items():
            shocked = desk.margins.moved_price(code, day, moves)
            results[account[:2]] += desk.result([(quantity, desk.margins.price(code, day))], shocked, code, day)
    covers = dict(
        cleared.warehouse.tuples(
            "select clearing_firm, sum(money_free + initial_margin) from marts.balances"
            " where trading_day = ? and session = 'mtm' group by all",
            day,
        )
    )
    select = "from marts.stress_losses where trading_day = ? and shock = ?"
    rows = cleared.warehouse.rows(select, day, shock)
    assert Counter({row["settlement_code"]: row["result"] for row in rows}) == results
    for row in rows:
        assert row["uncovered_loss"] == max(0, -row["result"] - covers[row["settlement_code"]])


def test_the_chart_opens_on_the_shock_that_leaves_most_uncovered(cleared):
    with cleared.warehouse.connect() as db:
        chart = stress_chart(db, DAYS[-1])
    assert set(chart.choices) == {"All down 20%", "All down 10%", "All up 20%", "Si soars"}
    codes, _, uncovered = next(iter(chart.choices.values()))
    select = "from marts.stress_losses where trading_day = ? order by uncovered_loss desc limit 1"
    worst = cleared.warehouse.row(select, DAYS[-1])
    assert worst["uncovered_loss"] > 0
    assert (codes[0], uncovered[0]) == (worst["settlement_code"], str(worst["uncovered_loss"]))


def margins_of(cleared, account):
    select = "select initial_margin from marts.account_limits where account = ? order by moment"
    return [margin for (margin,) in cleared.warehouse.tuples(select, account)]


def test_margin_is_never_negative(cleared):
    assert cleared.warehouse.value("select min(initial_margin) from marts.account_limits") == 0
    assert cleared.warehouse.value("select min(least(margin, saving)) from marts.margin_groups") >= 0


def test_futures_never_block_more_than_gross(cleared):
    select = """
        select any_value(initial_margin), sum(abs(pos_end) * if(pos_end > 0, long_margin, short_margin))
        from marts.balances
        inner join marts.positions using (trading_day, account)
        inner join marts.contract_margins using (trading_day, contract)
        where session = 'mtm' and list_contains(?, account)
        group by trading_day, account
    """
    pairs = cleared.warehouse.tuples(select, FUTURES_ONLY)
    assert all(margin <= gross for margin, gross in pairs) and any(margin < gross for margin, gross in pairs)


def test_the_opposite_of_a_position_frees_all_its_margin(cleared):
    assert set(margins_of(cleared, FLAT)) == {0}


def test_twice_the_positions_block_twice_the_margin(cleared):
    single = margins_of(cleared, TRADERS[0])
    assert any(single) and margins_of(cleared, DOUBLE) == [2 * margin for margin in single]


def test_explanations_add_up(cleared):
    assert unexplained(cleared.warehouse, every=3) == []


@pytest.mark.slow
def test_two_runs_give_the_margins_of_one(cleared, tmp_path):
    evening = datetime.combine(DAYS[2], time(19))
    limits = "select account, initial_margin from marts.account_limits where moment = ? order by all"
    assert clear(cleared.book, tmp_path, evening).tuples(limits, evening) == cleared.warehouse.tuples(limits, evening)
    resumed = clear(cleared.book, tmp_path, DAYS[-1])
    for mart in ("account_limits", "balances", "contract_margins", "margin_groups", "stress_losses"):
        select = f"from marts.{mart} order by all"
        assert resumed.tuples(select) == cleared.warehouse.tuples(select), mart
