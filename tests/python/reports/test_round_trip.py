"""A warehouse opened from one day's reports, and fed the later ones, reaches the original's balances."""

import pytest

from clearing.looking.reconcile import reconcile
from derivatives.random_books import DAYS, THROUGH
from reports.conftest import member_book
from reports.packages import exported, is_whole, unpacked
from support.books import write_book
from support.published import publish

pytestmark = pytest.mark.slow

# Every kind of technical trade happens after it, and the next day has no settlement session.
OPENING_DAY = DAYS[7]
LATER_DAYS = DAYS[8:]
STANDING = (
    *("contracts", "contract_rates", "calendar", "collateral", "published_margins", "exit_windows"),
    "dividend_adjustments",
)
# What the back office itself orders or is told, which no trade report holds.
DATED_BY = {
    "cash_movements": "moved_at",
    "exercise_orders": "ordered_at",
    **dict.fromkeys(("allocations", "position_transfers", "other_charges"), "trading_day"),
}


def replay(original, book, folder):
    """The clearing house's packages of the later days, and the warehouse made from its files."""
    opening = exported(original, [OPENING_DAY], folder / "packages")
    later = exported(original, LATER_DAYS, folder / "packages")
    own = {name: book.get(name, []) for name in STANDING} | {
        name: [row for row in book.get(name, []) if str(row[column])[:10] > str(OPENING_DAY)]
        for name, column in DATED_BY.items()
    }
    # A correction waits for a settlement session, and no report shows it until then.
    paid_on = dict(original.tuples("select reference, settle_day from marts.payment_items where event like '%adjust%'"))
    adjustments = [row | {"trading_day": paid_on.get(row["adjustment_id"], THROUGH)} for row in book["adjustments"]]
    own["adjustments"] = [row for row in adjustments if row["trading_day"] > OPENING_DAY]
    given = write_book(folder / "input", own)
    state = ("mon", "fpos", "opos", "f07", "o07")
    unpacked(opening[-1:], given, lambda name: is_whole(name) and name.startswith(state))
    unpacked(later, given, lambda name: is_whole(name) and name.startswith(("f04", "o04", "f07", "o07")))
    return later, publish(given, folder / "warehouse", THROUGH)


@pytest.fixture(scope="module")
def replayed(member, tmp_path_factory):
    return replay(member, member_book(), tmp_path_factory.mktemp("replay"))


@pytest.mark.parametrize(
    "select",
    [
        "* from marts.balances",
        "* from marts.clearing_firm_balances",
        "* exclude (exchange_fee, clearing_fee), exchange_fee + clearing_fee from marts.positions",
    ],
)
def test_the_later_days_are_the_originals(member, replayed, select):
    query = f"select {select} where trading_day > ? order by all"
    rows = member.rows(query, OPENING_DAY)
    assert len(rows) >= 30
    assert replayed[1].rows(query, OPENING_DAY) == rows


def test_it_agrees_with_the_originals_packages(replayed, tmp_path):
    """Although it knows neither how its opening charges nor how the fees on its trades divide."""
    packages, published = replayed
    files = unpacked(packages[:3], tmp_path, lambda name: name.endswith(("A100.csv", "07.csv")))
    result = reconcile(published.folder, [files])
    assert result.findings == []
    assert LATER_DAYS[0] in result.days
