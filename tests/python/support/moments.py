"""Replays a book as a back office lives it: at each moment, only the rows stamped by then have arrived."""

import random
from collections import Counter
from datetime import datetime, timedelta

from clearing.base.project.declaration import inputs
from clearing.base.project.marts import marts
from support.books import rows_of, write_book
from support.published import clear, publish


def random_moments(seed, start, end, count):
    """Whole minutes between two moments, in order."""
    start, end = map(datetime.fromisoformat, (start, end))
    minutes = random.Random(seed).sample(range((end - start) // timedelta(minutes=1)), count)
    return [start + timedelta(minutes=each) for each in sorted(minutes)]


def stamped_by(book, moment, arrives_at=None):
    """A row arrives at the value of its `dated_by` column, or as that day starts, or with no such value at once.

    `arrives_at` says otherwise for some inputs: {name: function from a row to the ISO text of its moment}.
    """

    def arrival(name, row):
        stamp = arrives_at[name](row) if name in (arrives_at or {}) else row.get(inputs()[name].dated_by)
        return datetime.fromisoformat(stamp) if stamp else datetime.min

    return {name: [row for row in rows_of(rows) if arrival(name, row) <= moment] for name, rows in book.items()}


def replay(book, folder, moments, arrives_at=None):
    """Refreshes at each moment, and yields the warehouse as it then stands."""
    for moment in moments:
        moment = datetime.fromisoformat(moment) if isinstance(moment, str) else moment
        yield publish(write_book(folder / "input", stamped_by(book, moment, arrives_at)), folder / "warehouse", moment)


def assert_ends_as_one_build(book, folder, through, whole):
    """Finishes a replay in `folder`. `whole` is the same book cleared in one run."""
    replayed = clear(book, folder, through)
    assert replayed.rows("from marts.restatements limit 10") == []
    built = {name for (name,) in whole.tuples("select view_name from duckdb_views() where schema_name = 'marts'")}
    assert built & marts().keys()
    for name in built & marts().keys():
        columns = ", ".join(f'"{column}"' for column in marts()[name].types if column != "source_line")
        actual, expected = (Counter(each.tuples(f"select {columns} from marts.{name}")) for each in (replayed, whole))
        assert (name, list(actual - expected)[:3], list(expected - actual)[:3]) == (name, [], [])
