import pytest

from kase.books import whole_book
from support.published import Published, clear


@pytest.fixture(scope="session")
def cleared(built_once):
    """One full build of `whole_book`, through `clearing refresh` and with no input of any other market."""
    published = Published(built_once("kase_book", lambda folder: clear(whole_book(), folder)) / "warehouse")
    # While one connection stays open, DuckDB does not load the file anew for each query.
    with published.connect():
        yield published
