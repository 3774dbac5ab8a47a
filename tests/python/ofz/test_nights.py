"""Cleared in two runs, the book is what one run makes it. The cut falls before, within and after deliveries."""

import pytest

from clearing.base.project.declaration import inputs
from clearing.base.project.marts import marts
from ofz.deliveries import THROUGH
from support.published import clear

CUT = "2026-06-11"
DAILY = ("ofz_routes", "ofz_notices", "ofz_orders", "ofz_trades", "published_prices")
MARTS = [name for name, mart in marts().items() if mart.market == "ofz"]


@pytest.fixture(scope="module")
def nightly(market_book, tmp_path_factory):
    folder = tmp_path_factory.mktemp("ofz_nights")

    def rows(name, is_later):
        return [row for row in market_book[name] if (row[inputs()[name].dated_by][:10] > CUT) == is_later]

    clear(market_book | {name: rows(name, False) for name in DAILY}, folder, CUT)
    return clear({f"{name}_later": rows(name, True) for name in DAILY}, folder, THROUGH)


def test_the_second_run_clears_only_its_own_days(nightly):
    assert [str(day) for day in nightly.summary.days_cleared] == ["2026-06-15", "2026-06-16", "2026-06-17"]


@pytest.mark.parametrize("mart", [*MARTS, "journal", "exceptions", "balances", "account_limits", "expiry_statuses"])
def test_two_runs_equal_one(nightly, market, mart):
    expected = market.tuples(f"from marts.{mart} order by all")
    assert expected
    assert nightly.tuples(f"from marts.{mart} order by all") == expected
