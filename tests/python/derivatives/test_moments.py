"""A random book, refreshed at random moments with only the rows that had arrived, ends as one build does."""

import pytest

from derivatives.random_books import DAYS, THROUGH, random_book
from derivatives.test_random_books import SEEDS
from support.moments import assert_ends_as_one_build, random_moments, replay
from support.published import clear


def after_its_fixing(row):
    return f"{row['trading_day']} {'14:10' if row.get('fixing') == '14:00' else '19:10'}"


ARRIVALS = {
    "calendar": lambda row: None,
    "published_prices": after_its_fixing,
    "indicative_rates": after_its_fixing,
    "volatilities": after_its_fixing,
    "published_margins": lambda row: f"{row['trading_day']} 23:50",
    "allocations": lambda row: f"{row['trading_day']} 14:00",
}


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_any_moments_end_as_one_build_with_no_restatement(seed, tmp_path):
    book = random_book(seed)
    day = DAYS[2 + seed % (len(DAYS) - 2)]
    # One moment falls anywhere before that day, and the other two on either side of its settlement session.
    moments = [
        *random_moments(seed, f"{DAYS[0]} 00:00", f"{day} 00:00", 1),
        *random_moments(seed, f"{day} 09:00", f"{day} 20:00", 1),
        *random_moments(seed, f"{day} 20:00", f"{day} 23:50", 1),
    ]
    for moment, warehouse in zip(moments, replay(book, tmp_path / "replay", moments, ARRIVALS), strict=True):
        assert warehouse.value("select count(*) from marts.journal where booked_at > ?", moment) == 0
        if moment.date() == day:
            assert warehouse.value("select max(moment) from marts.account_limits") == moment
    assert_ends_as_one_build(book, tmp_path / "replay", THROUGH, clear(book, tmp_path / "whole", THROUGH))
