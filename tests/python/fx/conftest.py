import pytest

from fx import ledgers, nights, probes, reference
from support.books import merged
from support.dbt import Build, build_book
from support.published import Published


@pytest.fixture(scope="session")
def fx(built_once):
    """Every probe, ledger and random trade in one build, with no other market."""
    book = merged(probes.book(), *ledgers.BOOKS, {"fx_trades": reference.RANDOM_TRADES})
    return Build(built_once("fx", lambda folder: build_book(book, folder, markets=["fx"], through="2021-02-26")))


@pytest.fixture(scope="session")
def nightly(built_once):
    """The demo's FX book, published night by night with no other market."""
    return Published(built_once("fx_nights", nights.clear_by_nights) / "warehouse")
