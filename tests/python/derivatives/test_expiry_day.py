"""An expiry day, refreshed as its prices come: each step is done at its time, from its own prices alone."""

from decimal import Decimal

import pytest

from support.books import merged
from support.published import clear
from support.tables import table

pytestmark = pytest.mark.slow

DAY = "2026-06-18"
CODES = ["NOON", "EVENING", "SHARES", "FAR", "QUOTED", "CALL"]
MORNING = {
    "contracts": f"""
        contract,kind,asset_class,lot,tick_size,tick_value,expiry_date,expiry_time,settlement,underlying,option_type,strike
        NOON,future,index,1,1,1,{DAY},14:00
        EVENING,future,index,1,1,1,{DAY},19:00
        SHARES,future,equity,1,1,1,{DAY},19:00,delivery
        FAR,future,index,1,1,1,2026-09-17
        QUOTED,future,index,1,1,1,2026-09-17
        CALL,margined_option,index,1,1,1,{DAY},19:00,,FAR,call,90
    """,
    "opening_positions": [
        {"as_of": "2026-06-17", "account": account, "contract": code, "quantity": quantity}
        for code in CODES
        for account, quantity in (("A101001", 2), ("B101001", -2))
    ],
    "published_prices": [{"trading_day": "2026-06-17", "instrument": code, "settlement_price": 100} for code in CODES],
    "quotes": f"quoted_at,instrument,bid,ask,last\n{DAY} 12:00:00,QUOTED,104,106,105",
    "position_transfers": f"""
        transfer_id,trading_day,contract,from_account,to_account,quantity
        T,{DAY},FAR,A101001,B101001,1
    """,
}


def prices(*codes, fixing="19:00"):
    row = {"trading_day": DAY, "fixing": fixing, "settlement_price": 103}
    return {"published_prices": [row | {"instrument": code} for code in codes]}


def state(warehouse):
    """Who has closed, what is priced, and how many positions and restatements there are."""
    return (
        warehouse.tuples(
            "select booked_at, contract, reason from marts.technical_trades where account = 'A101001' order by all"
        ),
        dict(warehouse.tuples("select contract, settlement_price from marts.settlement_prices")),
        warehouse.value("select count(*) from marts.positions"),
        warehouse.value("select count(*) from marts.restatements"),
    )


def test_each_step_is_done_at_its_time_and_never_restated(tmp_path):
    book = merged(MORNING, prices("NOON", fixing="14:00"))
    warehouse = clear(book, tmp_path, f"{DAY} 14:10")
    noon = table(f"{DAY}T14:00 NOON expiry")
    assert state(warehouse) == (noon, {}, 0, 0)
    assert warehouse.tuples("select contract, status from marts.expiry_statuses") == [("NOON", "awaiting_payment")]

    book = merged(book, prices("EVENING", "SHARES"))
    warehouse = clear(book, tmp_path, f"{DAY} 19:10")
    evening = table(f"{DAY}T19:00 EVENING expiry")
    published = dict.fromkeys(["NOON", "EVENING", "SHARES"], Decimal(103))
    assert state(warehouse) == (noon + evening, published, 0, 0)
    assert warehouse.tuples(
        "select step, state, waits_for from marts.timeline where market = 'derivatives' and state <> 'later'"
        " and trading_day = ? order by due_at",
        DAY,
    ) == [
        ("day_expiries", "done", None),
        ("evening_expiries", "waiting", "the price of FAR"),
    ]

    book = merged(book, prices("FAR"))
    warehouse = clear(book, tmp_path, f"{DAY} 20:00")
    exercised = table(f"{DAY}T19:00 CALL exercise") + evening + table(f"{DAY}T19:00 FAR opened_by_exercise")
    published |= {"FAR": 103, "QUOTED": 105}
    assert state(warehouse) == (noon + exercised, published, 0, 0)

    warehouse = clear(book, tmp_path, DAY)
    whole_day = table(f"{DAY}T00:00 FAR transfer") + noon + exercised + table(f"{DAY}T23:50 SHARES delivery")
    assert state(warehouse) == (whole_day, published, 2 * len(CODES), 0)
