import os
from types import SimpleNamespace

import pytest

from margin.random_books import DAYS, random_book
from support.published import Published, clear

SEEDS = [int(seed) for seed in os.environ.get("CLEARING_TEST_SEEDS", "1").split(",")]


@pytest.fixture(scope="session", params=SEEDS)
def cleared(request, built_once):
    """A random book and its warehouse. `CLEARING_TEST_SEEDS=3,4,5` tries other books."""
    book = random_book(request.param)
    folder = built_once(f"margin_{request.param}", lambda folder: clear(book, folder, DAYS[-1]))
    return SimpleNamespace(book=book, warehouse=Published(folder / "warehouse"))
