"""If all parties do as their reports say, every lot is delivered on T+1, and nobody pays."""

from collections import defaultdict

import pytest

from ofz.deliveries import THROUGH, book_of
from ofz.reference import RandomDelivery
from support.published import clear

pytestmark = pytest.mark.slow

# Every random delivery has its first report by then.
REPORTED = "2026-06-11"
FIRST_REPORTS = """
    select contract, issue, opens_at, side, account, sum(lots)
    from marts.ofz_obligations
    where (contract, trading_day) in (select (contract, trading_day) from marts.ofz_futures_obligations)
    group by all order by all
"""


def obey(delivery, reports, is_member):
    """Each orders what it was told as the window opens. Orders trade only with others of their issue and window."""
    standing = defaultdict(lambda: {"sell": [], "buy": []})
    for contract, issue, opens_at, side, account, lots in reports:
        if contract == delivery.contract:
            delivery.order(1, account, 10 * lots, str(opens_at.time()), issue)
            standing[issue, str(opens_at.time())][side] += [account] * lots
    for (issue, time), orders in standing.items():
        sellers, buyers = orders["sell"], orders["buy"][::-1]
        if is_member:
            sellers, buyers = sellers + [None] * len(buyers), [None] * len(sellers) + buyers
        for seller, buyer in zip(sellers, buyers, strict=False):
            delivery.trade(1, seller, buyer, 10, time, issue)


@pytest.mark.parametrize("is_member", [False, True], ids=["market", "member"])
def test_obeying_the_report_delivers_every_lot_on_the_first_day(tmp_path, is_member):
    deliveries = [RandomDelivery(seed, is_member, is_played=False).inputs for seed in range(200, 240)]
    book = "member" if is_member else "market"
    reports = clear(book_of(deliveries), tmp_path, REPORTED, book=book).tuples(FIRST_REPORTS)
    for delivery in deliveries:
        obey(delivery, reports, is_member)
    warehouse = clear(book_of(deliveries), tmp_path, THROUGH)

    owed = warehouse.value("select sum(lots) from marts.ofz_futures_obligations")
    assert owed > 500
    assert warehouse.value("select sum(delivered_lots) from marts.ofz_performance where stage = 1") == owed
    assert warehouse.rows("from marts.ofz_penalties") == []
    assert warehouse.rows("from marts.ofz_window_states where gap_lots > 0") == []
