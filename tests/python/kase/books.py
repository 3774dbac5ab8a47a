from kase import cases
from kase.random_books import random_book
from kase.setting import SETTING
from support.books import merged

SEEDS = range(6)


def whole_book():
    """The cases and the random books side by side."""
    return merged(SETTING, cases.BOOK, *map(random_book, SEEDS))
