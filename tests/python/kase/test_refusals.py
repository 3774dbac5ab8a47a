"""One book with every fault, built by plain dbt so that the models meet what the reader and the gate would stop."""

import pytest

from support.dbt import build_book
from support.published import refused

BOOK = {
    "kase_accounts": """
        account,kind,securities_account
        PLUS,S+,
        ZERO,S0,PLUS
        EXTERNAL,S+,
        LOOSE,C0,
        ASTRAY,C0,ZERO
        LINKED,C+,PLUS
        BLIND,S+,
    """,
    "kase_session_times": "valid_from,event,time\n2026-06-10,first_cut_off,17:40",
    "kase_calendar": "date,status\n2026-06-06,trading\n2026-06-09,closed",
    "kase_prices": """
        trading_day,security,price,risk_rate_pct
        2024-06-05,GOLD,10,10
        2026-06-05,GOLD,10,10
        2026-06-10,GOLD,10,10
        2026-06-11,GOLD,10,10
        2027-06-11,GOLD,10,10
    """,
    "kase_opening_balances": """
        as_of,account,asset,amount
        2026-06-05,PLUS,KZT,1
        2026-06-05,PLUS,GOLD,1.5
        2026-06-05,PLUS,RUB,100
        2026-06-05,ZERO,GOLD,1
        2026-06-05,BLIND,KZT,1
        2026-06-05,BLIND,RUB,1
        2026-06-05,BLIND,GOLD,-1
        2026-06-04,ZERO,KZT,1
    """,
    "kase_movements": """
        movement_id,moved_at,account,asset,amount,segregated_at
        early,2026-06-05 23:59:59,PLUS,,1,
        first-moment,2026-06-06 00:00:00,PLUS,,1,
        stranger,2026-06-08 12:00:00,NOBODY,,1,
        fraction,2026-06-08 12:00:00,PLUS,GOLD,0.5,
        backwards,2026-06-08 12:00:00,PLUS,,1,2026-06-08 11:00:00
    """,
    "kase_blocks": """
        block_id,blocked_at,released_at,account,amount
        backwards,2026-06-08 12:00:00,2026-06-08 11:00:00,PLUS,1
    """,
    "kase_withdrawal_instructions": """
        instruction_id,sent_at,account,amount
        early,2026-06-05 12:00:00,PLUS,1
        blind,2026-06-08 12:00:00,BLIND,1
    """,
    "kase_income_transfers": """
        transfer_id,trading_day,payer,amount
        early,2026-06-05,PLUS,1
        nobody,2026-06-08,,1
        gross,2026-06-08,ZERO,1
    """,
    "kase_orders": """
        order_id,placed_at,ended_at,account,security,side,settle_code,quantity,price
        O1,2026-06-08 11:00:00,2026-06-08 13:00:00,PLUS,GOLD,buy,T0,2,10
        backwards,2026-06-08 11:00:00,2026-06-08 10:00:00,PLUS,GOLD,buy,T0,2,10
    """,
    "kase_trades": """
        trade_id,traded_at,security,settle_code,quantity,price,buyer,mode,closing_day,closing_amount,buy_order,status
        still-due,2026-06-05 12:00:00,GOLD,Y2,100,10,PLUS
        still-open,2026-06-01 12:00:00,GOLD,T0,1,10,PLUS,,2026-06-08,11
        working-saturday,2026-06-06 12:00:00,GOLD,T0,1,10,PLUS
        cancelled,2026-06-07 12:00:00,GOLD,T0,1,10,NOBODY,,,,,cancelled
        settled,2026-06-03 12:00:00,GOLD,Y2,1,10,PLUS
        closed,2026-06-09 12:00:00,GOLD,T0,1,10,PLUS
        nobody,2026-06-08 12:00:00,GOLD,T0,1,10,
        money,2026-06-08 12:00:00,KZT,T0,1,10,PLUS
        net-on-zero,2026-06-08 12:00:00,GOLD,Y2,1,10,ZERO
        gross-on-plus,2026-06-08 12:00:00,GOLD,Z0,1,10,PLUS
        slow-cure,2026-06-08 15:40:00,GOLD,Y2,1,10,PLUS,self_settlement
        no-amount,2026-06-08 12:00:00,GOLD,T0,1,10,PLUS,,2026-06-10
        no-day,2026-06-08 12:00:00,GOLD,T0,1,10,PLUS,,,11
        same-day,2026-06-08 12:00:00,GOLD,T0,1,10,PLUS,,2026-06-08,11
        gross-repo,2026-06-08 12:00:00,GOLD,Z0,1,10,ZERO,,2026-06-10,11
        no-order,2026-06-08 12:00:00,GOLD,T0,1,10,PLUS,,,,O9
        before-order,2026-06-08 10:00:00,GOLD,T0,1,10,PLUS,,,,O1
        too-many,2026-06-08 12:00:00,GOLD,T0,2,10,PLUS,,,,O1
    """,
    "kase_execution_reports": """
        trade_id,side,posted_at
        still-due,buy,2026-06-08 13:00:00
        gross-on-plus,buy,2026-06-08 11:00:00
    """,
}

# input, column, key, value, words of the cause
REFUSALS = [
    ("kase_accounts", "account", "EXTERNAL", "EXTERNAL", "keeps this name"),
    ("kase_accounts", "securities_account", "LOOSE", None, "holds only money"),
    ("kase_accounts", "securities_account", "ASTRAY", "ZERO", "needs a + account"),
    ("kase_accounts", "securities_account", "LINKED", "PLUS", "its own securities"),
    ("kase_session_times", "time", "2026-06-10", None, "out of order"),
    ("kase_prices", "price", "2026-06-06, RUB", None, "no price"),
    ("kase_prices", "price", "RUB, for instruction blind", None, "so the Single Limit was not"),
    ("kase_prices", "price", "2026-06-06, GOLD", None, "needs the closing price"),
    ("kase_prices", "price", "2026-06-08, GOLD", None, "needs the closing price"),
    ("kase_penalty_rates", "money_rate_pct", "2026-06-06/first/BLIND/GOLD", None, "no penalty rate"),
    ("kase_opening_balances", "amount", "PLUS, GOLD", "1.50", "whole"),
    ("kase_opening_balances", "account", "ZERO, GOLD", "ZERO", "needs a + account"),
    ("kase_opening_balances", "as_of", "ZERO, KZT", "2026-06-04", "later day"),
    ("kase_movements", "moved_at", "early", "2026-06-05 23:59:59", "opening balances"),
    ("kase_movements", "account", "stranger", "NOBODY", "not in kase_accounts"),
    ("kase_movements", "amount", "fraction", "0.50", "whole"),
    ("kase_movements", "segregated_at", "backwards", "2026-06-08 11:00:00", "before it arrives"),
    ("kase_blocks", "released_at", "backwards", "2026-06-08 11:00:00", "before it is placed"),
    ("kase_withdrawal_instructions", "sent_at", "early", "2026-06-05 12:00:00", "opening balances"),
    ("kase_income_transfers", "trading_day", "early", "2026-06-05", "opening balances"),
    ("kase_income_transfers", "payer", "nobody", None, "neither"),
    ("kase_income_transfers", "payer", "gross", "ZERO", "needs a + account"),
    ("kase_orders", "ended_at", "backwards", "2026-06-08 10:00:00", "before it is placed"),
    (
        "kase_prices",
        "trading_day",
        "GOLD",
        "2027-06-11",
        "364 day(s) after 2026-06-12, a trading day with no KASE data",
    ),
    ("kase_trades", "traded_at", "settled", "2026-06-03 12:00:00", "opening balances"),
    ("kase_trades", "traded_at", "closed", "2026-06-09 12:00:00", "closed"),
    ("kase_trades", "buyer", "nobody", None, "neither"),
    ("kase_trades", "security", "money", "KZT", "is money"),
    ("kase_trades", "buyer", "net-on-zero", "ZERO", "needs a + account"),
    ("kase_trades", "buyer", "gross-on-plus", "PLUS", "needs a 0 account"),
    ("kase_trades", "mode", "slow-cure", "self_settlement", "on its own day"),
    ("kase_trades", "closing_amount", "no-amount", None, "needs the amount"),
    ("kase_trades", "closing_day", "no-day", None, "needs the day"),
    ("kase_trades", "closing_day", "same-day", "2026-06-08", "must close after"),
    ("kase_trades", "closing_day", "gross-repo", "2026-06-10", "central counterparty"),
    ("kase_trades", "buy_order", "no-order", "O9", "no order"),
    ("kase_trades", "buy_order", "before-order", "O1", "not open"),
    ("kase_trades", "buy_order", "too-many", "O1", "exceed"),
    ("kase_execution_reports", "trade_id", "still-due, buy", "still-due", "only Z0"),
    ("kase_execution_reports", "posted_at", "gross-on-plus, buy", "2026-06-08 11:00:00", "earlier than its trade"),
]


@pytest.fixture(scope="module")
def causes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kase_refusals")
    build = build_book(BOOK, folder, markets=["kase"], through="2026-06-11", check=False)
    assert build.results["test.clearing.no_input_is_refused"]["status"] == "fail"
    rows = build.tuples("select input_name, column_name, row_key, bad_value, cause from intermediate.int_refusals")
    return {row[:4]: row[4] for row in rows}


@pytest.mark.parametrize("refusal", REFUSALS, ids=lambda refusal: "-".join(refusal[:3]))
def test_a_fault_is_refused_by_name(causes, refusal):
    assert refusal[4] in causes[refusal[:4]]


def test_nothing_else_is_refused(causes):
    assert causes.keys() == {refusal[:4] for refusal in REFUSALS}


@pytest.mark.slow
def test_absurd_sizes_are_refused_before_they_overflow(tmp_path):
    most, day = "9999999999999999.99", "2026-06-08"
    book = {
        "kase_accounts": "account,kind\nPLUS,S+",
        "kase_prices": f"trading_day,security,price,risk_rate_pct\n{day},GOLD,100000,10",
        "kase_opening_balances": f"as_of,account,amount\n2026-06-05,PLUS,{most}",
        "kase_movements": f"""
            movement_id,moved_at,account,asset,amount
            money,{day} 12:00:00,PLUS,KZT,{most}
            gold,{day} 12:00:00,PLUS,GOLD,-900000000000
            large-but-real,{day} 12:00:00,PLUS,KZT,900000000000
        """,
        "kase_blocks": f"block_id,blocked_at,account,amount\nB,{day} 12:00:00,PLUS,{most}",
        "kase_withdrawal_instructions": f"instruction_id,sent_at,account,amount\nW,{day} 12:00:00,PLUS,{most}",
        "kase_income_transfers": f"transfer_id,trading_day,payer,amount\nD,{day},PLUS,{most}",
        "kase_published_limits": f"published_at,account,single_limit\n{day} 12:00:00,PLUS,-{most}",
        "kase_orders": f"""
            order_id,placed_at,account,security,side,settle_code,quantity,price
            O,{day} 11:00:00,PLUS,GOLD,buy,T0,900000000000,10
        """,
        "kase_trades": f"""
            trade_id,traded_at,security,settle_code,quantity,price,buyer,amount
            many,{day} 12:00:00,GOLD,Y2,900000000000,10,PLUS,
            dear,{day} 12:00:00,GOLD,Y2,1,10,PLUS,{most}
        """,
    }
    problems = refused(book, tmp_path)
    assert len(problems) == 10
    assert all("too large to be real" in problem.cause for problem in problems)
