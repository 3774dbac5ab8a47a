"""Exceptions, technical trades, expiries, overrides and Black's price, all from one clearing of the eventful book."""

import math
from datetime import date
from decimal import Decimal
from itertools import product

import pytest
import QuantLib

from clearing.base.project.files import PROJECT_DIR
from clearing.looking.explain.holdings import holdings
from derivatives.eventful_book import BOOK, DAYS, HOLDER, LONG
from derivatives.reference.exact import rounded
from support.books import merged, read_book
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
    return clear(merged(BOOK, BLACK_OPTIONS), tmp_path_factory.mktemp("events"), DAYS[-1])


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
    "no_margin_rate": "2026-12-29 - UNRATED - 0 \n 2026-12-30 - UNRATED - 0 \n 2027-01-04 - UNRATED - 0",
    "no_option_fee": "2026-12-29 - AMERICAN - 0 \n 2026-12-30 - PAYOUT - 0",
    "calendar_assumed": "2026-12-30 - - - 0 \n 2027-01-04 - - session_2027-01-02 0 \n 2027-01-04 - - - 0",
    "row_ahead": "2028-01-05 - - published_prices 0",
    "expiry_time_assumed": "2026-12-29 - UNTIMED - 0",
    "inferred_terms": "2026-12-29 - UNTIMED - 0",
    "swap_rate_derived": "2027-01-04 - USDRUBF - 0",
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
        BARS       2026-12-29T23:50  awaiting_delivery  -
        CASH       2026-12-29T19:00  complete           2026-12-30
        LAST       2027-01-04T19:00  awaiting_payment   -
        MOVED      2026-12-30T19:00  complete           2027-01-04
        SHARES     2026-12-29T23:50  complete           2026-12-30
        SUGR-1.27  2026-12-30T19:00  complete           2027-01-04
        UNTIMED    2026-12-29T14:00  complete           2026-12-30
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


def positions(warehouse, contract):
    return warehouse.tuples(
        "select trading_day, pos_end, vm, funding, dividend from marts.positions"
        " where account = ? and contract = ? order by all",
        HOLDER,
        contract,
    )


def test_a_dividend_goes_to_the_carried_position_only(warehouse):
    """Four carried earn 4 x (-600 + 700 - 10), and the one bought that day 100 - 10."""
    assert positions(warehouse, "SBERF")[:2] == table("2026-12-29 5 450 -50 2800 \n 2026-12-30 5 0 0 0")


def test_explain_shows_the_dividend_apart(warehouse):
    with warehouse.connect() as db:
        (holding,) = (each for each in holdings(db, PRICED_ON, HOLDER) if each.terms.contract == "SBERF")
    (carried,) = (line for line in holding.margin().parts if line.text.startswith("carried"))
    assert [(part.text.partition(":")[0], part.amount) for part in carried.parts] == [
        ("price", -2400),
        ("funding", -40),
        ("dividend adjustment of 7", 2800),
    ]


def test_a_cash_future_closes_on_its_day_of_execution(warehouse):
    assert positions(warehouse, "SUGR-1.27") == table("2026-12-29 4 487.68 0 0 \n 2026-12-30 0 -2235.20 0 0")


def test_a_moved_expiry_is_the_one_that_counts(warehouse):
    assert positions(warehouse, "MOVED") == table("2026-12-29 4 4 0 0 \n 2026-12-30 0 8 0 0")


def test_a_contract_takes_the_tariff_of_its_asset(warehouse):
    assert warehouse.tuples(
        "select contract, taker_exchange_fee, taker_clearing_fee, exercise_fee from marts.contract_days"
        " where trading_day = ? and contract in ('BTC-3.27', 'QQQF', 'SBERF', 'SHARES', 'TSLAF') order by all",
        PRICED_ON,
    ) == table("""
        BTC-3.27  23     17    6.60
        QQQF      11.39  8.42  0
        SBERF     4.82   3.57  27.96
        SHARES    3.55   2.63  0
        TSLAF     17.25  8.42  0
    """)


def test_the_year_ends_with_shipped_data_alone(warehouse):
    """7 January is a fixed holiday, but this book has a price for it."""
    assert warehouse.value(
        "select distinct settle_day from marts.mtm_registers where trading_day = ?", DAYS[2]
    ) == date(2027, 1, 4)
    trading = "select day(date) from marts.calendar where status = 'trading' and date between ? and ? order by all"
    assert warehouse.tuples(trading, "2026-12-31", "2027-01-10") == [(4,), (5,), (6,), (7,), (8,)]
    message = warehouse.value(
        "select message from marts.exceptions where kind = 'calendar_assumed' order by trading_day limit 1"
    )
    assert "payment date 2027-01-04" in message


def test_the_shipped_assets_have_their_expiry_times_and_underlyings():
    assets = {row["asset"]: row for row in read_book(PROJECT_DIR / "seeds/reference/derivatives")["assets_shipped"]}
    assert len(assets) == 201
    assert [assets[code]["expiry_time"] for code in ("Si", "Eu", "CNY", "BR")] == ["19:00", "19:00", "14:00", ""]
    assert [row["underlying"] for row in assets.values() if row["perpetual"] == "RGBIF"] == ["RGBILP"]
