"""`CLEARING_TEST_SEEDS=3` tries another book."""

import os

import pytest

from clients.random_books import client_book
from derivatives.random_books import THROUGH
from support.published import Published, clear

SEED = int(os.environ.get("CLEARING_TEST_SEEDS", "2").split(",")[0])


@pytest.fixture(scope="session")
def broker(built_once):
    """A random book with clients, cleared in one run."""
    folder = built_once("client_book", lambda folder: clear(client_book(SEED), folder, THROUGH))
    return Published(folder / "warehouse")
