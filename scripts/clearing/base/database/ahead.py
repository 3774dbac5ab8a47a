"""Lets DuckDB work on while its earlier results are written elsewhere."""

from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from typing import TypeVar

Item = TypeVar("Item")


@contextmanager
def made_ahead(items: Generator[Item, None, None], count: int) -> Iterator[Iterator[Item]]:
    """The same items, made on another thread up to `count` before they are asked for. None may be None."""
    maker = ThreadPoolExecutor(1)

    def make() -> Item | None:
        return next(items, None)

    def taken() -> Iterator[Item]:
        coming = deque(maker.submit(make) for _ in range(count))
        while (item := coming.popleft().result()) is not None:
            coming.append(maker.submit(make))
            yield item

    with closing(items):
        try:
            yield taken()
        finally:
            maker.shutdown(cancel_futures=True)
