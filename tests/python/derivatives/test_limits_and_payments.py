"""Limits, margin calls, payment instructions and firm totals of one small book, worked by hand.

A101001 trades with B101001. C101001 to G101001 are thinly funded longs, but for D101001, who is their short.
Every contract is worth its price in roubles. Tuesday 2 June to Thursday 4 June are cleared; Friday is open.
"""

import pytest

from support.published import clear
from support.tables import table

BOOK = {
    "accounts": """
        account,settlement_code,pool
        A101001,ORD,ordinary
        A102001,ORD,ordinary
        B101001,UNI,unified
        C101001
        D101001
        E101001
        F101001
        G101001
    """,
    "contracts": """
        contract,kind,asset_class,lot,tick_size,tick_value,expiry_date,expiry_time,underlying,option_type,strike
        FUT,future,index,1,1,1,2026-09-17,19:00
        NOON,future,index,1,1,1,2026-06-02,14:00
        EVE,future,index,1,1,1,2026-06-02,19:00
        CALL,premium_option,index,1,1,1,2026-09-17,19:00,INDEX,call,1000
        BOUNCE,future,index,1,1,1,2026-09-17,19:00
        SLIDE,future,index,1,1,1,2026-09-17,19:00
    """,
    "contract_rates": """
        valid_from,contract,initial_margin,exercise_fee
        2026-06-01,FUT,1000
        2026-06-01,NOON,500,1
        2026-06-01,EVE,300,0
        2026-06-01,CALL,200
        2026-06-01,BOUNCE,1000
        2026-06-01,SLIDE,1000
    """,
    "published_prices": [
        {"trading_day": f"2026-06-0{day}", "instrument": contract, "settlement_price": price}
        for contract, prices in {
            "FUT": [1000, 1030, 1010, 1010],
            "NOON": [200, 220],
            "EVE": [300, 290],
            "CALL": [50, 60, 60, 60],
            "BOUNCE": [1000, 700, 1200, 1200],
            "SLIDE": [1000, 700, 650, 650],
        }.items()
        for day, price in enumerate(prices, start=1)
    ],
    "quotes": """
        quoted_at,instrument,last
        2026-06-02 10:30:00,NOON,210
        2026-06-02 12:00:00,FUT,1020
        2026-06-05 11:00:00,FUT,1060
    """,
    "opening_balances": """
        as_of,account,amount,vm_mtm
        2026-06-01,A101001,100000,400
        2026-06-01,A102001,7000
        2026-06-01,B101001,50000,-400
        2026-06-01,C101001,1000
        2026-06-01,D101001,90000
        2026-06-01,E101001,1100
        2026-06-01,F101001,5100
        2026-06-01,G101001,1000
    """,
    "opening_positions": """
        as_of,account,contract,quantity
        2026-06-01,A101001,FUT,2
        2026-06-01,B101001,FUT,-2
        2026-06-01,A101001,NOON,10
        2026-06-01,B101001,NOON,-10
        2026-06-01,A101001,EVE,5
        2026-06-01,B101001,EVE,-5
        2026-06-01,C101001,BOUNCE,1
        2026-06-01,G101001,BOUNCE,1
        2026-06-01,D101001,BOUNCE,-2
        2026-06-01,F101001,NOON,10
        2026-06-01,D101001,NOON,-10
        2026-06-01,E101001,SLIDE,1
        2026-06-01,D101001,SLIDE,-1
    """,
    "trades": """
        trade_id,traded_at,contract,buyer,seller,price,quantity
        1,2026-06-02 11:00:00,CALL,A101001,B101001,55,3
        2,2026-06-02 21:00:00,FUT,A101001,B101001,1040,1
        3,2026-06-05 10:00:00,FUT,B101001,A101001,1050,1
        4,2026-06-05 12:00:00,FUT,B101001,A101001,1070,2
    """,
    "cash_movements": """
        movement_id,moved_at,account,amount
        M1,2026-06-02 15:00:00,A101001,1000
        M2,2026-06-03 11:00:00,C101001,100
        M3,2026-06-04 11:00:00,C101001,200
        M4,2026-06-04 11:00:00,E101001,220
        M5,2026-06-05 10:30:00,A101001,-365
        M6,2026-06-02 13:30:00,F101001,-600
        M7,2026-06-02 14:30:00,F101001,-4000
        M8,2026-06-02 23:55:00,F101001,-1000
        M9,2026-06-03 11:00:00,G101001,100
        M10,2026-06-03 16:00:00,G101001,200
    """,
    "collateral": "valid_from,account,asset,market_value,haircut_pct\n2026-06-01,A102001,SBER,1000.10,25",
    "adjustments": "adjustment_id,trading_day,account,amount,register\nV1,2026-06-03,A102001,12,charges",
    "published_margins": "trading_day,code,initial_margin\n2026-06-02,A100000,2500\n2026-06-02,ORD,2000",
    "pool_obligations": """
        obligation_id,settle_day,settlement_code,amount
        P1,2026-06-03,UNI,1000
        P2,2026-06-03,UNI,-300
    """,
    "limit_requests": "moment\n2026-06-02 13:00:00\n2026-06-05 11:30:00",
}
LIMITS = "money_amount, vm_reserve, released_margin, initial_margin, money_free, rmt_vm, npr1, npr2"


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    return clear(BOOK, tmp_path_factory.mktemp("limits"))


def test_limits_follow_the_day(warehouse):
    """NOON gains 200 and frees 5000 at 14:00, EVE loses 50 and frees 1500 at 19:00, and a late trade moves FUT."""
    assert warehouse.tuples(
        f"select strftime(moment, '%Hh%M'), {LIMITS} from marts.account_limits"
        " where account = 'A101001' and trading_day = '2026-06-02' order by moment"
    ) == table("""
        13h00  100400    0     0  8500  91900  140  92040   96290
        14h00  100400  200  5000  3500  97100  240  97140   98890
        19h00  101400  150  6500  2000  99565  225  99625  100625
        20h00  101400  150  6500  2000  99565  225  99625  100625
        23h50  101400  150  6500  3000  98565  245  98645  100145
    """)


def test_a_settlement_code_adds_up_its_accounts(warehouse):
    """ORD also has A102001's 7000 and its collateral of 750.08. UNI needs 600 more margin for three short calls."""
    assert warehouse.tuples(
        f"select settlement_code, {LIMITS} from marts.settlement_code_limits"
        " where moment = '2026-06-02 14:00' and settlement_code in ('ORD', 'UNI') order by settlement_code"
    ) == table("""
        ORD  108150.08   200  5000  3500  104850.08   240  104890.08  106640.08
        UNI   49600     -200  5000  4100   45300     -240   45260      47310
    """)


def test_limits_on_a_day_not_yet_cleared(warehouse):
    """Of three FUT at 1010, one is sold at 1050 and two stand at 1060; the calls are worth 180. Noon is yet to come."""
    assert warehouse.tuples(
        f"select moment, {LIMITS} from marts.account_limits where account = 'A101001' and not is_cleared"
    ) == table("2026-06-05T11:30  101000  0  0  2000  99180  320  99320  100320")


@pytest.mark.parametrize("mart", ["balances", "positions", "cleared_trades", "journal", "mtm_registers"])
def test_the_open_day_books_nothing(warehouse, mart):
    assert warehouse.value(f"select max(trading_day) < '2026-06-05' from marts.{mart}")


def margin_calls(warehouse, code):
    return warehouse.tuples(
        "select trading_day, called_on, amount, outstanding, deadline, status from marts.margin_calls"
        " where settlement_code = ? order by trading_day, called_on",
        code,
    )


def test_a_recovering_price_does_not_lower_a_margin_call(warehouse):
    assert margin_calls(warehouse, "C1") == table("""
        2026-06-02  2026-06-02  300  300  2026-06-03T14:00  open
        2026-06-03  2026-06-02  300  200  2026-06-03T14:00  overdue
        2026-06-04  2026-06-02  300    0  2026-06-03T14:00  repaid
    """)


def test_a_further_loss_is_a_new_call_and_the_oldest_is_repaid_first(warehouse):
    assert margin_calls(warehouse, "E1") == table("""
        2026-06-02  2026-06-02  200  200  2026-06-03T14:00  open
        2026-06-03  2026-06-02  200  200  2026-06-03T14:00  overdue
        2026-06-03  2026-06-03   50   50  2026-06-04T14:00  open
        2026-06-04  2026-06-02  200    0  2026-06-03T14:00  repaid
        2026-06-04  2026-06-03   50   30  2026-06-04T14:00  overdue
    """)


def test_a_call_paid_after_its_deadline_stays_late(warehouse):
    """G1 pays 100 in time and 200 two hours late. C1 pays its last 200 a day late."""
    assert warehouse.tuples(
        "select settlement_code, trading_day, paid_late from marts.margin_calls"
        " where status = 'repaid' and is_late and settlement_code in ('C1', 'G1') order by all"
    ) == table("C1  2026-06-04  200 \n G1  2026-06-03  200")


def test_a_withdrawal_is_judged_at_its_own_moment(warehouse):
    """F101001 has 100 free until NOON releases 5000 at 14:00. After the close it has 500 and 190 in its registers."""
    assert warehouse.tuples(
        "select reference, amount from marts.exceptions where kind = 'over_withdrawal' order by all"
    ) == table("M6  500 \n M8  310")


def test_margin_calls_are_exceptions(warehouse):
    assert warehouse.tuples(
        "select trading_day, account, kind, amount from marts.exceptions where kind like 'margin_call%' order by all"
    ) == table("""
        2026-06-02  C1  margin_call          300
        2026-06-02  E1  margin_call          200
        2026-06-02  F1  margin_call          310
        2026-06-02  G1  margin_call          300
        2026-06-03  C1  margin_call_overdue  200
        2026-06-03  E1  margin_call           50
        2026-06-03  E1  margin_call_overdue  200
        2026-06-03  F1  margin_call_overdue  310
        2026-06-03  G1  margin_call_overdue  200
        2026-06-04  E1  margin_call_overdue   30
        2026-06-04  F1  margin_call_overdue  310
    """)


def test_only_the_unified_pool_nets_with_the_stock_market(warehouse):
    assert warehouse.tuples(
        "select settle_day, settlement_code, vm, premium, charges, stock_market, amount, handed_over_at, settles_at"
        " from marts.payment_instructions where settlement_code in ('ORD', 'UNI') and settle_day < '2026-06-04'"
        " order by settle_day, settlement_code"
    ) == table("""
        2026-06-02  ORD   400     0    0    0   400  -                 2026-06-02T20:00
        2026-06-02  UNI  -400     0    0    0  -400  2026-06-02T07:00  2026-06-02T20:00
        2026-06-03  ORD   200  -165    2    0    37  -                 2026-06-03T20:00
        2026-06-03  UNI  -200   165  -10  700   655  2026-06-03T07:00  2026-06-03T20:00
    """)


@pytest.mark.parametrize(
    ("level", "code", "expected"),
    [
        ("brokerage_firm", "A101", "101400  101425     3000   98605     98605"),
        ("brokerage_firm", "A102", "  7000    7750.08     0    7750.08   7000"),
        ("clearing_firm", "A1", "   108400  109175.08  2500  106855.08  106855.08"),
        ("settlement_code", "ORD", "108400  109175.08  2000  107355.08  107355.08"),
    ],
)
def test_totals_add_up_clients_and_a_published_margin_wins_at_its_level(warehouse, level, code, expected):
    assert warehouse.tuples(
        f"select amount_end, money_amount, initial_margin, money_free, max_withdrawal from marts.{level}_balances"
        f" where trading_day = '2026-06-02' and session = 'mtm' and {level} = ?",
        code,
    ) == table(expected)
