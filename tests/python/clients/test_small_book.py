"""Cases small enough to check by hand, and the input that the broker's book refuses."""

from decimal import Decimal

import pytest

from support.books import merged
from support.published import clear, refused

MARKET = {
    "contracts": """
        contract,kind,asset_class,lot,tick_size,tick_value
        FUT,future,currency,1,1,1
        FALL,future,currency,1,1,1
    """,
    "contract_rates": """
        valid_from,contract,initial_margin,taker_fee
        2026-06-01,FUT,10,0
        2026-06-01,FALL,100,0
    """,
    "published_prices": """
        trading_day,instrument,settlement_price
        2026-06-26,FUT,100
        2026-06-29,FUT,102
        2026-06-30,FUT,103
        2026-06-29,FALL,1000
        2026-06-30,FALL,850
    """,
    "clients": "client,name\nC1,The only client",
}
BOOK = {
    "accounts": """
        account,client,tariff,closed_on,settlement_code,valid_from
        A101001,C1,flat,,,
        A101002,,,,,
        A101003,,flat,2026-06-29,,
        B101001,,,,,
        B101001,,,,A1,2026-06-30
    """,
    "commission_tariffs": "tariff,valid_from,per_contract,monthly_minimum\nflat,2026-06-01,0.5,10",
    "opening_balances": """
        as_of,account,amount
        2026-06-26,A101001,1000
        2026-06-26,A101002,2000
        2026-06-26,A101003,1
        2026-06-26,B101001,700
    """,
    "trades": """
        trade_id,traded_at,contract,buyer,seller,price,quantity,taker
        1,2026-06-29 12:00:00,FUT,A101001,,100,3,buyer
        2,2026-06-30 12:00:00,FUT,A101001,,104,2,buyer
        3,2026-06-30 13:00:00,FUT,,A101001,105,4,buyer
        4,2026-06-29 12:00:00,FALL,A101002,,1000,10,buyer
        5,2026-06-29 12:00:00,FUT,A101003,A101003,102,1,buyer
    """,
    "cash_movements": """
        movement_id,moved_at,account,amount,kind
        lost,2026-06-30 21:00:00,A101002,-1000,
        last,2026-06-29 15:00:00,A101003,-1,commission
        half,2026-06-29 15:00:00,A101001,-5,internal
    """,
}


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return clear(merged(MARKET, BOOK), tmp_path_factory.mktemp("small"), "2026-06-30")


def test_the_worked_example_of_lots(small):
    own = "where account = 'A101001' order by all"
    results = f"select trading_day::text, average_price, open_result, realised_result from marts.position_results {own}"
    assert small.tuples(results) == [("2026-06-29", 100, 6, 0), ("2026-06-30", 104, -1, 16)]
    closed = f"select quantity, opening_price, closing_price, result from marts.closed_lots {own}"
    assert small.tuples(closed) == [(1, 104, 105, 1), (3, 100, 105, 15)]
    assert small.tuples(f"select quantity, price, result from marts.open_lots {own}") == [(1, 104, -1)]


def test_the_minimum_is_not_charged_to_a_closed_account(small):
    select = "select account, commission, commission_due from marts.client_balances where trading_day = '2026-06-30'"
    assert small.tuples(f"{select} and account in ('A101001', 'A101003') order by 1") == [
        ("A101001", Decimal("-8.5"), 10),
        ("A101003", 0, 0),
    ]


def test_a_client_who_withdraws_a_loss_raises_each_exception_once(small):
    select = "select kind, amount from marts.exceptions where account = 'A101002' order by kind"
    assert small.tuples(select) == [("client_close_out", 1500), ("client_short", 500), ("over_withdrawal", 1000)]


def test_half_an_internal_transfer_is_an_exception(small):
    assert small.value("select amount from marts.exceptions where kind = 'unmatched_transfer'") == 5


def test_a_code_that_loses_its_last_account_pays_its_cash_out(small):
    select = "select amount_beg, in_out_netto, amount_end from marts.settlement_code_balances"
    assert small.tuples(f"{select} where trading_day = '2026-06-30' and settlement_code = 'B1'") == [(700, -700, 0)] * 2


def test_refusals(tmp_path):
    faults = {
        "accounts": """
            account,client,tariff,closed_on
            A101001,C2,gap,
            A101002,,,2026-06-29
            A101003,,,2026-06-28
            A101004,,,2026-06-29
        """,
        "commission_tariffs": "tariff,valid_from,from_contracts,per_contract\ngap,2026-06-01,100,1",
        "opening_balances": """
            as_of,account,amount,commission_due
            2026-06-26,A101001,1,40702810000000
            2026-06-26,A101004,0,7
        """,
        "opening_positions": "as_of,account,contract,quantity,earned\n2026-06-26,A101001,FUT,0,5",
        "trades": """
            trade_id,traded_at,contract,buyer,seller,price,quantity,taker
            1,2026-06-29 12:00:00,FUT,A101001,A101002,102,3,buyer
            2,2026-06-30 12:00:00,FUT,A101002,A101001,102,3,buyer
        """,
        "cash_movements": "movement_id,moved_at,account,amount\nM1,2026-06-29 10:00:00,A101003,0.01",
    }
    problems = refused(merged(MARKET, faults), tmp_path, "2026-06-30")
    assert sorted((each.table, each.column, each.key, each.value) for each in problems) == [
        ("accounts", "client", "account A101001", "C2"),
        ("accounts", "closed_on", "account A101002, with -3 FUT on 2026-06-29", "2026-06-29"),
        ("accounts", "closed_on", "account A101003, with 0.01 of cash on 2026-06-29", "2026-06-28"),
        ("accounts", "closed_on", "account A101004, with 7.00 of commission due on 2026-06-29", "2026-06-29"),
        ("cash_movements", "moved_at", "movement_id M1, account A101003 closed on 2026-06-28", "2026-06-29"),
        ("commission_tariffs", "from_contracts", "tariff gap on 2026-06-29", "3"),
        ("opening_balances", "commission_due", "A101001", "40702810000000"),
        ("opening_positions", "earned", "account A101001, contract FUT", "5.00"),
        ("trades", "traded_at", "trade_id 2, account A101002 closed on 2026-06-29", "2026-06-30"),
    ]
