from datetime import date
from decimal import Decimal

import pytest

from clearing.base.failures import FailedError
from clearing.looking.explain import explain
from clearing.looking.explain.lines import walk
from kase.setting import DAYS

FRIDAY = date(2026, 5, 15)


def amounts(cleared, account, day=FRIDAY):
    with cleared.connect() as db:
        return {line.text: line.amount for _, line in walk(explain(db, day, account))}


def test_the_worked_example_is_told_step_by_step(cleared):
    repo = "KZT to repay on 2026-05-18 under repo 2026-05-15/first/worked/KZT, day 1 of the run"
    expected = {
        "KZT closing balance": 150_000,
        "deposit worked.4 at 2026-05-15 16:00:00": 50_000,
        "Settlement position at the start": -600_000,
        "Current: morning balance": 1_000_000,
        "due: y trade worked.1": -1_500_000,
        "held: order worked.2": -100_000,
        "deposits": 250_000,
        "KZT Settlement position at the cut-off of the first session: carried": -350_000,
        repo: Decimal("350719.18"),
        "interest on 350,000.00 at 25% for 3 day(s)": Decimal("719.18"),
        "GOLD: 1500 over all dates at 1000, moved against the account by 10%": 1_350_000,
    }
    assert expected.items() <= amounts(cleared, "worked").items()


@pytest.mark.parametrize(
    ("account", "text"),
    [
        ("deposit-in-second", "1,000.00 of this does not count, as it is no cure in the second session"),
        ("client-not-segregated", "1,000.00 had been deposited but not segregated"),
        ("limit-below-zero", "The Single Limit would be negative afterwards."),
        ("published-lower", "Single Limit as published, less instructions paid since; this one applies"),
        ("no-gold", "interest on 40 GOLD worth 40,000.00 at 30% for 3 day(s)"),
    ],
)
def test_it_says_why(cleared, account, text):
    assert text in amounts(cleared, account)


@pytest.mark.parametrize("account", ["R0-S+", "R1-C+", "R2-S0"])
def test_the_parts_add_up_on_random_books(cleared, account):
    with cleared.connect() as db:
        lines = [line for day in DAYS[::2] for _, line in walk(explain(db, day, account))]
    assert any(line.parts for line in lines)
    assert [line.text for line in lines if line.gap] == []


def test_an_account_code_is_only_text(cleared):
    with pytest.raises(FailedError, match="has no balance"):
        amounts(cleared, "worked' or '1' = '1")
