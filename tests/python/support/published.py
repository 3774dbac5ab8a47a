"""Clearing a book as `clearing refresh` does, in this process."""

import pytest

from clearing.base.clock import day_or_moment
from clearing.base.problems import RefusedError
from clearing.warehouse.state import ASSUMABLE
from support.books import write_book
from support.database import Database


class Published(Database):
    """A warehouse. `folder` is what `--warehouse` takes."""

    summary = None

    def connect(self):
        from clearing.warehouse import open_marts

        return open_marts(self.folder)


def publish(input_dir, warehouse_dir, through=None, assume_zero=ASSUMABLE, **options):
    """A test's book holds only what its point needs, so by default what it leaves out is zero."""
    from clearing.running.refreshing import refresh

    published = Published(warehouse_dir)
    through = day_or_moment(through) if isinstance(through, str) else through
    published.summary = refresh(input_dir, published.folder, through=through, assume_zero=assume_zero, **options)
    return published


def clear(inputs, folder, through=None, **options):
    """Writes a book to `folder/input` and publishes it in `folder/warehouse`."""
    return publish(write_book(folder / "input", inputs), folder / "warehouse", through, **options)


def refused(inputs, folder, through=None, **options):
    """The problems of a book that must be refused with nothing published."""
    with pytest.raises(RefusedError) as refusal:
        clear(inputs, folder, through, **options)
    assert not (folder / "warehouse" / "clearing.duckdb").exists()
    return refusal.value.problems
