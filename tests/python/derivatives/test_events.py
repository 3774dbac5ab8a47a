"""Exceptions, technical trades, expiries, overrides and Black's price, all from one clearing of the eventful book."""

import math
from datetime import date
from decimal import Decimal
from itertools import product

import pytest
import QuantLib

from derivatives.eventful_book import BOOK, LONG
from derivatives.reference.exact import rounded
from support.books import merged
from support.published import clear
from support.tables import table

PRICED_ON = date(2026, 12, 29)
# Options on FUT at 80000, with a tick so fine that rounding hides no error of the formula.
BLACK_CASES = {
    f"BLACK{number}": case
    for number, case in enumerate(
        product(
            ["call", "put"],
            [20000, 79000, 80000, 83000, 200000],
            [date(2026, 12, 30), date(2027, 3, 18), date(2027, 6, 17)],
            ["0", "0.5", "18.25", "140"],
        )
    )
}
BLACK_OPTIONS = {
    "contracts": [
        {"contract": code, "kind": "margined_option", "asset_class": "currency", "underlying": "FUT", "lot": 1}
        | {
            "tick_size": "0.00001",
            "tick_value": "0.00001",
            "option_type": side,
            "strike": strike,
            "expiry_date": expiry,
        }
        for code, (side, strike, expiry, _) in BLACK_CASES.items()
    ],
    "volatilities": [
        {"trading_day": PRICED_ON, "contract": code, "volatility_pct": case[-1]} for code, case in BLACK_CASES.items()
    ],
}


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    return clear(merged(BOOK, BLACK_OPTIONS), tmp_path_factory.mktemp("events"))


def test_blacks_price_equals_quantlibs(warehouse):
    expected = {
        code: rounded(
            QuantLib.blackFormula(
                QuantLib.Option.Call if side == "call" else QuantLib.Option.Put,
                strike,
                80000,
                float(volatility) / 100 * math.sqrt((expiry - PRICED_ON).days / 365),
            ),
            5,
        )
        for code, (side, strike, expiry, volatility) in BLACK_CASES.items()
    }
    modelled = "select contract, settlement_price from marts.settlement_prices where price_source = 'model'"
    assert dict(warehouse.tuples(modelled)) == expected


EXCEPTIONS = {
    "price_differs": "2026-12-29 - DIFFERS - 0",
    "fallback_price": "2026-12-29 - THIN - 0",
    "execution_price_derived": "2026-12-29 - CASH - 0",
    "no_margin_rate": "2026-12-29 - UNRATED - 0 \n 2026-12-30 - UNRATED - 0 \n 2027-01-01 - UNRATED - 0",
    "no_option_fee": "2026-12-29 - AMERICAN - 0 \n 2026-12-30 - PAYOUT - 0",
    "calendar_assumed": "2027-01-01 - - - 0",
    "trade_outside_hours": "2026-12-29 - FUT NIGHT 0",
    "over_withdrawal": "2026-12-29 C101001 - OVER 0.01",
    "allocation_ignored": "2026-12-29 B101001 AMERICAN assigned 0",
    "order_exceeds_position": "2026-12-29 A101001 AMERICAN EXERCISE 0 \n 2026-12-29 B101001 AMERICAN WRITER 0",
}
VOID_ORDERS = {
    "LATE": "outside the exit window",
    "NO_WINDOW": "no exit window",
    "DEAD_TARGET": "target future has expired",
    "EXIT_FUTURE": "only a perpetual",
    "NO_OPTION": "not an option",
    "STYLE": "European",
    "SOON": "on the expiry day only",
    "LAST_DAY": "automatic on the expiry day",
    "GONE": "not in circulation",
    "DEAD_FUTURE": "underlying future has expired",
    "PREMIUM": "exercised automatically",
}


@pytest.mark.parametrize("kind", EXCEPTIONS)
def test_an_exception_names_its_subject_and_no_other(warehouse, kind):
    assert warehouse.tuples(
        "select trading_day, account, instrument, reference, amount from marts.exceptions where kind = ? order by all",
        kind,
    ) == table(EXCEPTIONS[kind])


def test_a_void_order_says_why(warehouse):
    messages = dict(warehouse.tuples("select reference, message from marts.exceptions where kind = 'order_void'"))
    assert messages.keys() == VOID_ORDERS.keys()
    for order, reason in VOID_ORDERS.items():
        assert reason in messages[order]


def technical_trades(warehouse, origin):
    return warehouse.tuples(
        "select booked_at, account, reason, contract, quantity, price, vm + premium, exchange_fee + clearing_fee,"
        " exit_payment from marts.technical_trades where origin_contract = ? order by account, reason",
        origin,
    )


def test_an_exercised_put_is_marked_to_zero_and_sells_the_future_at_its_strike(warehouse):
    assert technical_trades(warehouse, "AMERICAN") == table("""
        2026-12-29T23:50  A101001  exercise              AMERICAN  -4      0  -4400  0  0
        2026-12-29T23:50  A101001  opened_by_exercise    FUT       -4  81000   4000  0  0
        2026-12-29T23:50  B101001  assignment            AMERICAN   4      0   4400  0  0
        2026-12-29T23:50  B101001  opened_by_assignment  FUT        4  81000  -4000  0  0
    """)


def test_an_unmatched_exit_pays_the_fee_and_three_percent(warehouse):
    """A contract was worth 79000 the day before: the fee is 79 and the payment 2370. 79.5 a dollar is 79500 a lot."""
    assert technical_trades(warehouse, "PERP") == table("""
        2026-12-29T23:50  A101001  exit                   PERP  -3     79.5      0  237  -7110
        2026-12-29T23:50  A101001  opened_by_exit         FUT    3  79500     1500    0      0
        2026-12-29T23:50  B101001  forced_exit            PERP   3     79.5      0    0   7110
        2026-12-29T23:50  B101001  opened_by_forced_exit  FUT   -3  79500    -1500    0      0
    """)


def test_a_payout_is_not_rounded_to_the_tick_and_cannot_be_declined(warehouse):
    assert technical_trades(warehouse, "PAYOUT") == table("""
        2026-12-30T19:00  A101001  payout  PAYOUT  -4  0.11234   44.92  0  0
        2026-12-30T19:00  B101001  payout  PAYOUT   4  0.11234  -44.92  0  0
    """)


def test_every_technical_trade_is_explained(warehouse):
    assert warehouse.value("select bool_and(explanation is not null) from marts.technical_trades")


def test_a_deliverable_future_leaves_an_obligation(warehouse):
    assert warehouse.tuples(
        "select account, underlying, units, unit_price, amount from marts.futures_deliveries"
        " where contract = 'SHARES' order by account"
    ) == table("""
        A101001  SBER   400  312.25  -124900
        B101001  SBER  -400  312.25   124900
    """)


def test_an_expiry_is_complete_on_payment_or_on_delivery(warehouse):
    assert warehouse.tuples(
        "select contract, closed_at, status, completed_on from marts.expiry_statuses"
        " join marts.expiries using (contract) where kind = 'future' order by contract"
    ) == table("""
        BARS    2026-12-29T23:50  awaiting_delivery  -
        CASH    2026-12-29T19:00  complete           2026-12-30
        LAST    2027-01-01T19:00  awaiting_payment   -
        SHARES  2026-12-29T23:50  complete           2026-12-30
    """)


def test_two_clearings_a_day_convert_by_halving_and_rounding_up(warehouse):
    assert warehouse.tuples(
        "select contract, clearings_before_delivery from marts.contracts where settlement = 'delivery' order by all"
    ) == table("BARS 2 \n SHARES 2")


def test_a_tariff_and_a_parameter_apply_from_their_day(warehouse):
    assert warehouse.tuples(
        "select buyer_exchange_fee, buyer_clearing_fee from marts.cleared_trades where buyer = ? order by traded_at",
        LONG,
    ) == [(Decimal("2.12"), Decimal("1.57")), (8, 5)]


def test_a_session_time_applies_from_its_day(warehouse):
    assert warehouse.tuples(
        "select trading_day, settlement_price from marts.settlement_prices where contract = 'EARLY' order by all"
    ) == table("2026-12-29 21 \n 2026-12-30 11")
