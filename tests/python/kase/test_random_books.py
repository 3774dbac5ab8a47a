"""The marts agree with the reference calculator on every figure, at every moment."""

from bisect import bisect_right
from collections import defaultdict
from functools import cache

import pytest

from kase.books import SEEDS
from kase.random_books import random_book
from kase.reference import Clearing
from kase.setting import DAYS_AFTER, THROUGH

each_seed = pytest.mark.parametrize("seed", SEEDS)


@cache
def reference(seed):
    return Clearing(random_book(seed))


def keyed(cleared, seed, mart, key, figures, where="true"):
    sql = f"select {key}, {figures} from marts.{mart} where starts_with(account, ?) and {where}"
    rows, width = cleared.tuples(sql, f"R{seed}-"), key.count(",") + 1
    return {row[:width] if width > 1 else row[0]: row[width:] for row in rows}


def timelines(cleared, seed, mart, key, figures):
    """A function from a key and a moment to the mart's rows in force then, and all moments at which any begins."""
    stretches = defaultdict(lambda: defaultdict(list))
    sql = (
        f"select ({key}), valid_from, valid_to, {figures} from marts.{mart} where starts_with(account, ?) order by all"
    )
    for name, valid_from, valid_to, *row in cleared.tuples(sql, f"R{seed}-"):
        stretches[name][valid_from, valid_to].append(tuple(row))
    spans = {name: list(rows) for name, rows in stretches.items()}

    def in_force(name, moment):
        begun = bisect_right(spans.get(name, []), moment, key=lambda span: span[0])
        return stretches[name][spans[name][begun - 1]] if begun and moment < spans[name][begun - 1][1] else []

    assert {start for rows in spans.values() for start, _ in rows} <= reference(seed).states.keys()
    return in_force


def without_zeros(figures):
    return {key: row for key, row in figures.items() if any(row)}


@each_seed
def test_positions_at_every_moment(cleared, seed):
    figures = (
        "incoming_position, current_position, planned_position, settlement_position, all_dates_position, available"
    )
    in_force = timelines(cleared, seed, "kase_positions", "account, asset", figures)
    for moment, state in reference(seed).states.items():
        for key, position in state["positions"].items():
            assert (in_force(key, moment) or [(0,) * 6]) == [position], (key, moment)


@each_seed
def test_ladder_at_every_moment(cleared, seed):
    in_force = timelines(cleared, seed, "kase_ladder", "account, asset", "settle_day, planned_position")
    for moment, state in reference(seed).states.items():
        for key, steps in state["ladders"].items():
            rungs, planned = dict(in_force(key, moment)), state["positions"][key].planned
            assert {day for day, step in steps.items() if step} <= rungs.keys(), (key, moment)
            assert rungs == {
                rung: planned + sum(step for day, step in steps.items() if day <= rung) for rung in rungs
            }, (key, moment)


@each_seed
def test_single_limit_at_every_moment(cleared, seed):
    in_force = timelines(cleared, seed, "kase_single_limits", "account", "single_limit")
    for moment, state in reference(seed).states.items():
        for account, limit in state["limits"].items():
            assert (in_force(account, moment) or [(0,)]) == [(limit,)], (account, moment)


@each_seed
def test_pools(cleared, seed):
    pools = keyed(
        cleared, seed, "kase_trade_pools", "reference", "trading_day, pool", "regexp_matches(event, '_(trade|repo)$')"
    )
    assert pools == {trade: place for trade, place in reference(seed).pools.items() if place[0] <= THROUGH}


@each_seed
def test_net_obligations(cleared, seed):
    key = "trading_day, session, account, asset"
    nets = keyed(cleared, seed, "kase_net_obligations", key, "net_obligation + carried_out")
    assert without_zeros(nets) == without_zeros({key: (net,) for key, net in reference(seed).nets.items()})


@each_seed
def test_shortfalls_and_carry_overs(cleared, seed):
    key = "trading_day, session, account, asset"
    assert (
        keyed(cleared, seed, "kase_shortfalls", key, "short_at_start, short_at_cut_off") == reference(seed).shortfalls
    )
    figures = "closing_day, amount, interest, days_running, is_default"
    assert keyed(cleared, seed, "kase_carry_overs", key, figures) == reference(seed).repos


@each_seed
def test_verdicts(cleared, seed):
    figures = "reason, available, single_limit_before, single_limit_after"
    assert keyed(cleared, seed, "kase_withdrawals", "instruction_id", figures) == reference(seed).verdicts


@each_seed
def test_closing_balances_and_withdrawable(cleared, seed):
    balances = keyed(cleared, seed, "kase_balances", "trading_day, account, asset", "closing_balance, withdrawable")
    assert without_zeros(balances) == without_zeros(reference(seed).balances)


def test_the_books_reach_every_branch():
    books = [reference(seed) for seed in SEEDS]
    assert {verdict[0] for book in books for verdict in book.verdicts.values()} == {
        "within_limits", "outside_hours", "over_planned", "over_incoming", "over_single_limit",
    }  # fmt: skip
    assert {pool for book in books for _, pool in book.pools.values()} == {"first", "second", "gross", "none"}
    shortfalls = {(key[1], key[3] == "KZT", left > 0) for book in books for key, (_, left) in book.shortfalls.items()}
    assert len(shortfalls) == 8, "each session, money and securities, cured and carried"
    repos = [repo for book in books for repo in book.repos.values()]
    assert any(repo[4] for repo in repos)
    assert any(repo[0] == DAYS_AFTER[0] for repo in repos)
