import pytest

from ofz import cases, reference
from ofz.deliveries import THROUGH, book_of
from support.published import Published, clear


@pytest.fixture(scope="session")
def market_book():
    random = [each.inputs for each in reference.WHOLE_MARKET]
    return book_of([*cases.whole_market(), *random], cases.OVERRIDES, cases.FACTOR_CHECK)


@pytest.fixture(scope="session")
def market(built_once, market_book):
    """Every whole-market case, cleared in one run."""
    folder = built_once("ofz_market", lambda folder: clear(market_book, folder, THROUGH))
    return Published(folder / "warehouse")


@pytest.fixture(scope="session")
def member(built_once):
    """Every member's case."""
    book = book_of([*cases.member(), *(each.inputs for each in reference.MEMBER)])
    return Published(built_once("ofz_member", lambda folder: clear(book, folder, THROUGH)) / "warehouse")
