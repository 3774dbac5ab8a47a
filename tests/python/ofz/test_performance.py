"""T+1 and T+2: orders, invoices, fault, penalties and margin."""

import pytest

from ofz import reference
from support.tables import table

PAYMENTS = "select trading_day, payer, receiver, lots, amount from marts.ofz_penalties where contract = ? order by all"

WHOLE_MARKET = {
    "worked": """
        2026-06-11  S100001  B100001  3   45.00
        2026-06-15  S100001  B100001  2  470.00
    """,
    "silent": """
        2026-06-10  B100001  CLEARING_HOUSE  2   30.00
        2026-06-10  S100001  CLEARING_HOUSE  2   30.00
        2026-06-11  B100001  CLEARING_HOUSE  2  470.00
        2026-06-11  S100001  CLEARING_HOUSE  2  470.00
    """,
    # T+1 is after the holiday.
    "buyer-fails": """
        2026-06-15  B100001  S100001  2   30.00
        2026-06-16  B100001  S100001  2  470.00
    """,
    # The other party's penalty does not reduce a fine.
    "fault-moves": """
        2026-06-11  S100001  B100001  1   15.00
        2026-06-15  B100001  S100001  1  250.00
    """,
    # One of the three lots bore a penalty.
    "fault-grows": """
        2026-06-11  S100001  B100001  1   15.00
        2026-06-15  S100001  B100001  3  735.00
    """,
    "fault-splits": """
        2026-06-11  B100001  CLEARING_HOUSE  1  15.00
        2026-06-11  B100001  S100001         1  15.00
        2026-06-11  S100001  B100001         1  15.00
        2026-06-11  S100001  CLEARING_HOUSE  1  15.00
    """,
    "nobody-fails": "",
    # One late order does not cover the two windows missed. Lots delivered in the end cost nothing.
    "last-second": "2026-06-11  S100001  B100001  2  30.00",
    # Nor does an early one, which lapses with its window.
    "all-at-once": "2026-06-11  S100001  B100001  2  30.00",
    "automatic": "",
    "still-open": "",
    # 6% of 100.25 is 6.015, and 6.02 a lot.
    "rounded": """
        2026-06-11  S100001  B100001  3   18.06
        2026-06-15  S100001  B100001  3  282.69
    """,
    # At 12%. Its notice of 19:55 counts, so the buyer's order is for the wrong issue.
    "dearer": """
        2026-06-16  B100001  CLEARING_HOUSE  1   30.00
        2026-06-16  S100001  CLEARING_HOUSE  1   30.00
        2026-06-17  B100001  CLEARING_HOUSE  1  220.00
        2026-06-17  S100001  CLEARING_HOUSE  1  220.00
    """,
    "crossed": """
        2026-06-11  S200001  B100001  2   30.00
        2026-06-15  S200001  B100001  2  470.00
    """,
    "opened-on-t": "2026-06-09  S100001  B100001  2   30.00",
    "opened-later": "2026-06-09  S100001  B100001  3  720.00",
}
MEMBER = {
    "seller-fails": """
        2026-06-11  S100001  MARKET  3   45.00
        2026-06-15  S100001  MARKET  2  470.00
    """,
    "market-fails": """
        2026-06-11  MARKET  B100001  3   45.00
        2026-06-15  MARKET  B100001  2  470.00
    """,
    "opened-later": """
        2026-06-09  B100001  MARKET   1  235.00
        2026-06-09  MARKET   B100001  2  470.00
    """,
}


@pytest.mark.parametrize("contract", WHOLE_MARKET)
def test_who_pays_whom_in_a_whole_market_book(market, contract):
    assert market.rows("from marts.ofz_performance where contract = ?", contract)
    assert market.tuples(PAYMENTS, contract) == table(WHOLE_MARKET[contract])


@pytest.mark.parametrize("contract", MEMBER)
def test_who_pays_whom_in_a_members_book(member, contract):
    assert member.tuples(PAYMENTS, contract) == table(MEMBER[contract])


@pytest.mark.parametrize(("name", "deliveries"), [("market", reference.WHOLE_MARKET), ("member", reference.MEMBER)])
def test_random_deliveries_agree_with_a_count_lot_by_lot(request, name, deliveries):
    book = request.getfixturevalue(name)
    for figures, mart, columns in [
        ("obligations", "ofz_obligations", "delivery_day::text, account, issue, counterparty, order_window, lots"),
        ("payments", "ofz_penalties", "trading_day::text, issue, payer, counterparty, receiver, amount"),
    ]:
        expected = [
            (each.inputs.contract, *key, figure)
            for each in deliveries
            for key, figure in getattr(each, figures).items()
        ]
        actual = book.tuples(f"select contract, {columns} from marts.{mart} where contract like 'random-%'")
        assert len(expected) > 100
        assert sorted(actual) == sorted(expected)


def test_lots_and_margin_day_by_day(market):
    assert market.tuples("""
        select distinct
            trading_day, delivered_lots, failed_lots, open_lots,
            blocked_beg, newly_blocked, released_on_delivery, released_on_failure, blocked_end
        from marts.ofz_performance inner join marts.ofz_margins using (trading_day, contract, account, open_lots)
        where contract = 'worked' order by all
    """) == table("""
        2026-06-10  0  0  5     0  1250    0    0  1250
        2026-06-11  2  0  3  1250     0  500    0   750
        2026-06-15  1  2  0   750     0  250  500     0
    """)


def test_penalties_settle_the_next_day_and_blocked_margin_is_not_free(demo_build):
    assert demo_build.tuples("""
        select trading_day, charges_mtm, initial_margin, money_amount - money_free
        from marts.balances
        where account = 'B501001' and session = 'mtm' and trading_day between '2026-06-11' and '2026-06-16' order by all
    """) == table("""
        2026-06-11   -45.00  750.00  750.00
        2026-06-15  -470.00    0       0
        2026-06-16     0       0       0
    """)
    assert demo_build.tuples("""
        select settle_day, account, amount from marts.settlement_transfers
        where account in ('B501001', 'C701001') and kind = 'charges' and settle_day > '2026-06-11' and amount <> 0
        order by all
    """) == table("""
        2026-06-15  B501001   -45.00
        2026-06-15  C701001    45.00
        2026-06-16  B501001  -470.00
        2026-06-16  C701001   470.00
    """)


def test_the_limits_release_the_margin_of_delivered_lots_at_19_00(demo_build):
    assert demo_build.tuples("""
        select moment, initial_margin from marts.account_limits
        where account = 'B501001' and trading_day in ('2026-06-11', '2026-06-15') order by moment
    """) == table("""
        2026-06-11T14:00  1250
        2026-06-11T19:00   750
        2026-06-11T20:00   750
        2026-06-11T23:50   750
        2026-06-15T14:00   750
        2026-06-15T19:00   500
        2026-06-15T20:00   500
        2026-06-15T23:50     0
    """)


def test_opening_lots_block_margin_from_the_first_morning(member):
    assert (
        member.value("""
        select delivery_margin from marts.balances
        where trading_day = '2026-06-09' and session = 'settlement' and account = 'B100001'
    """)
        == 3 * 250
    )


def test_an_order_is_valid_or_says_why_not(market):
    assert market.tuples("""
        select order_window, covered_lots, reason, kind
        from marts.ofz_order_verdicts
        left join marts.exceptions on reference = order_id and kind = 'invalid_order'
        where contract = 'orders' order by length(order_id), order_id
    """) == table("""
        1  1  -                -
        1  1  -                -
        2  1  -                -
        3  1  -                -
        2  0  withdrawn        invalid_order
        -  0  outside_windows  invalid_order
        -  0  outside_windows  invalid_order
        -  0  outside_windows  invalid_order
        1  0  not_whole_lots   invalid_order
        1  0  wrong_price      invalid_order
        1  0  no_obligation    invalid_order
        1  0  no_obligation    invalid_order
    """)


def test_trades_fill_the_orders_that_claim_them_and_then_those_left_standing(market):
    assert market.tuples("""
        select filled_bonds, reason, covered_lots, lapsed_at
        from marts.ofz_order_verdicts where contract = 'replaced' order by order_id
    """) == table("""
         0  withdrawn  0  -
        20  -          0  -
        10  withdrawn  0  -
         0  -          2  2026-06-11T14:59:59
    """)


def test_an_invoice_adds_interest_rounded_for_each_bond(market):
    # A's coupon is 35.15, and B's 49.86: 35.15 x 141 / 182 is 27.2316.
    assert market.tuples("""
        select contract, bonds, accrued_days, accrued_interest, clean_amount, amount from marts.ofz_invoices
        where contract in ('worked', 'automatic', 'coupon-day') and side = 'buy' order by contract, trading_day
    """) == table("""
        automatic   20  178  48.76  -18225.00  -19200.20
        coupon-day  10    0   0      -9112.50   -9112.50
        worked      20  141  27.23  -19800.46  -20345.06
        worked      10  145  28.00   -9900.23  -10180.23
    """)


def test_automatic_trades_pass_through_the_clearing_house_at_the_published_price(market):
    assert market.tuples("""
        select account, ledger, asset, sum(amount) from marts.journal
        where reference like 'automatic/%' group by all order by all
    """) == table("""
        B100001         bond_money  RUB  -19200.20
        B100001         bonds       B        20
        CLEARING_HOUSE  bond_money  RUB       0
        CLEARING_HOUSE  bonds       B         0
        S100001         bond_money  RUB   19200.20
        S100001         bonds       B       -20
    """)


def test_a_contract_is_complete_when_no_lot_is_open(market):
    assert market.tuples("""
        select contract, status, completed_on from marts.expiry_statuses
        where contract in ('automatic', 'still-open', 'worked') order by contract
    """) == table("""
        automatic   complete           2026-06-11
        still-open  awaiting_delivery  -
        worked      complete           2026-06-15
    """)
