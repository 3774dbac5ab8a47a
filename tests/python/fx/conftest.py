import pytest

from fx import ledgers, probes, reference
from support.books import merged
from support.dbt import Build, build_book


@pytest.fixture(scope="session")
def fx(built_once):
    """Every probe, ledger and random trade in one build, with no other market."""
    book = merged(probes.book(), *ledgers.BOOKS, {"fx_trades": reference.RANDOM_TRADES})
    return Build(built_once("fx", lambda folder: build_book(book, folder, markets=["fx"], through="2021-02-26")))
