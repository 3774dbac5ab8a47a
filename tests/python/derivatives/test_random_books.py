"""Random books, cleared by the models and by the reference calculator, agree to the kopeck.

`CLEARING_TEST_SEEDS=3,4,5` tries other books.
"""

import os
from types import SimpleNamespace

import pytest

from derivatives.comparison import KEYS, differences
from derivatives.random_books import THROUGH, random_book
from derivatives.reference import Clearing
from support.explanations import unexplained
from support.published import clear

SEEDS = [int(seed) for seed in os.environ.get("CLEARING_TEST_SEEDS", "1").split(",")]
EVENTS = {
    *("published price", "quotes price", "fallback price", "model price", "negative price", "zero price"),
    *("weekend trade", "transfer", "non-settlement day", "expiry at 14:00", "expiry at 19:00", "delivery"),
    *("future expires", "perpetual expires", "premium_option expires", "premium payout", "margined_option expires"),
    *("early exercise", "in the money", "at the money", "decline", "option expires with its future", "forced exit"),
    *("dividend", "execution after the last trading day", "expiry time unknown"),
}
BOOK_EVENTS = {
    "market": {"matched exit"},
    "member": {"allocation assigned", "allocation forced", "allocation unmatched", "default assignment"},
}


@pytest.fixture(
    scope="module",
    params=[(kind, seed) for seed in SEEDS for kind in BOOK_EVENTS],
    ids=lambda param: f"{param[0]}-{param[1]}",
)
def cleared(request, tmp_path_factory):
    kind, seed = request.param
    book = random_book(seed, member=kind == "member")
    return SimpleNamespace(
        kind=kind,
        reference=Clearing(book, THROUGH, is_member=kind == "member"),
        warehouse=clear(book, tmp_path_factory.mktemp("random"), THROUGH),
    )


def test_the_book_holds_every_event(cleared):
    assert (EVENTS | BOOK_EVENTS[cleared.kind]) - set(cleared.reference.events) == set()
    assert cleared.reference.events["early exercise"] > 10
    assert cleared.reference.events["forced exit"] > 5


@pytest.mark.parametrize("mart", KEYS)
def test_the_mart_equals_the_reference(cleared, mart):
    rows = cleared.warehouse.rows(f"select * from marts.{mart}")
    assert list(differences(mart, rows, cleared.reference)) == []


def test_an_assignment_is_an_exception_only_where_it_was_assumed(cleared):
    assumed = cleared.warehouse.value("select count(*) from marts.exceptions where kind = 'assignment_assumed'")
    assert assumed == cleared.reference.events["default assignment"]


def test_the_kind_of_book_is_recognised(cleared):
    assert cleared.warehouse.value("select distinct book from marts.clearing_sessions") == cleared.kind


def test_explanations_add_up(cleared):
    assert unexplained(cleared.warehouse, every=5) == []
