"""One delivery with every fault that only the models can see. Each is named, and nothing else is."""

import pytest

from support.published import refused

BOOK = {
    "fx_accounts": """
        account,member,settlement_code
        A1,A,C1
        A2,A,MARKET
    """,
    "fx_trades": """
        trade_id,traded_at,instrument,buyer,seller,price,quantity,base_rate,value_date
        sound,2026-06-08 12:00:00,USDRUB_TOM,A1,,78,1000
        unknown,2026-06-08 12:00:00,USDRUB_TMO,A1,,78,1000
        not-yet-listed,2026-06-08 12:00:00,JPYRUB_TOM,A1,,55,1000
        nobody,2026-06-08 12:00:00,USDRUB_TOM,MARKET,,78,1000
        stranger-buys,2026-06-08 12:00:00,USDRUB_TOM,B1,A1,78,1000
        stranger-sells,2026-06-08 12:00:00,USDRUB_TOM,A1,B2,78,1000
        huge,2026-06-08 12:00:00,BKTRUB_TOM,A1,,999999999,999999999999999
        no-base-rate,2026-06-08 12:00:00,USD_TODTOM,A1,,0.03,1000
        free,2026-06-08 12:00:00,USDRUB_TOM,A1,,0,1000
        negative-far-rate,2026-06-08 12:00:00,USD_TODTOM,A1,,-79,1000,78
        ltv-undated,2026-06-08 12:00:00,USDRUB_LTV,A1,,78,1000
        ltv-past,2026-06-08 12:00:00,USDRUB_LTV,A1,,78,1000,,2026-06-05
        ltv-furthest,2026-06-08 12:00:00,USDRUB_LTV,A1,,78,1000,,2027-06-09
        ltv-too-far,2026-06-08 12:00:00,USDRUB_LTV,A1,,78,1000,,2027-06-10
        ltv-on-holiday,2026-06-08 12:00:00,CNYRUB_LTV,A1,,11,1000,,2026-06-19
        ltv-on-day-off,2026-06-08 12:00:00,GLDRUB_LTV,A1,,11000,10,,2027-05-03
        ltv-on-working-saturday,2026-06-08 12:00:00,GLDRUB_LTV,A1,,11000,10,,2027-02-20
        misdated,2026-06-08 12:00:00,USDRUB_TOM,A1,,78,1000,,2026-06-10
        wrong-year,2062-06-08 12:00:00,USDRUB_TOM,A1,,78,1000
        no-extract,2026-06-09 21:00:00,USDRUB_TOM,A1,,78,1000
    """,
    "fx_orders": """
        order_id,placed_at,account,instrument,ended_at
        order-unknown,2026-06-08 12:00:00,A1,SI
        order-stranger,2026-06-08 12:00:00,B3,USDRUB_TOM
        order-backwards,2026-06-08 12:00:00,A1,USDRUB_TOM,2026-06-08 11:00:00
    """,
    "fx_surcharges": """
        trading_day,account,amount
        2026-06-08,B4,10
        2026-06-09,A1,10
    """,
    "fx_standing_orders": """
        member,valid_from,settle_at
        A,2026-06-01,12:00
        B5,2026-06-01,11:00
    """,
    "fx_early_finishes": """
        member,valid_from,kind,finish_at
        A,2026-06-08,request,17:00
    """,
    "fx_settlement_requests": """
        member,requested_at,notified_at
        A,2026-06-08 12:00:00,2026-06-08 11:59:59
        A,2026-06-09 12:00:00,2026-06-10 12:30:00
    """,
    "fx_document_requests": """
        trading_day,member,document
        2026-06-08,B6,confirmations
    """,
    "fx_instruments": """
        instrument,valid_from,kind,instrument_group,base_asset,quote_asset,tenor,second_asset,base_weight,aliases
        JPYRUB_TOM,2026-06-09,outright,later,JPY,RUB,TOM,,,EURUSD_TDTM
        RUBRUB_TOM,,outright,later,RUB,RUB,TOM
        HALF_SWAP,,swap,later,USD,RUB,TOM
        HALF_BASKET,,basket,later,USD,RUB,TOM,EUR,0.55
    """,
    "fx_timetable": """
        rule,item,kind,instrument_groups,modes,starts_at,ends_at
        misspelt,9.1,session,usd_tdo,orderbook,10:00,11:00
        endless,9.2,session,later,,10:00,
        backwards,9.3,pause,,,15:00,14:00
        unbounded,9.4,request
    """,
    "fx_extract_rules": """
        rule,valid_from,item,priority,follows,documents,status
        timeless,,9.5,1,,trade_extract
        orphan,,9.6,1,no_such_rule,extracts
        evening,2026-06-09,4.11,60,,trade_extract,withdrawn
    """,
}

FAULTS = [
    ("fx_trades", "instrument", "unknown", "USDRUB_TMO"),
    ("fx_trades", "instrument", "not-yet-listed", "JPYRUB_TOM"),
    ("fx_trades", "buyer", "nobody", None),
    ("fx_trades", "buyer", "stranger-buys", "B1"),
    ("fx_trades", "seller", "stranger-sells", "B2"),
    ("fx_trades", "quantity", "huge", "999999999999999.00"),
    ("fx_trades", "base_rate", "no-base-rate", None),
    ("fx_trades", "price", "free", "0.000000"),
    ("fx_trades", "price", "negative-far-rate", "-79.000000"),
    ("fx_trades", "value_date", "ltv-undated", None),
    ("fx_trades", "value_date", "ltv-past", "2026-06-05"),
    ("fx_trades", "value_date", "ltv-too-far", "2027-06-10"),
    ("fx_trades", "value_date", "ltv-on-holiday", "2026-06-19"),
    ("fx_trades", "value_date", "ltv-on-day-off", "2027-05-03"),
    ("fx_trades", "value_date", "misdated", "2026-06-10"),
    ("fx_trades", "traded_at", "no-extract", "2026-06-09 21:00:00"),
    ("fx_trades", "traded_at", "wrong-year", "2062-06-08"),
    ("fx_orders", "instrument", "order-unknown", "SI"),
    ("fx_orders", "account", "order-stranger", "B3"),
    ("fx_orders", "ended_at", "order-backwards", "2026-06-08 11:00:00"),
    ("fx_surcharges", "account", "2026-06-08", "B4"),
    ("fx_accounts", "settlement_code", "A2", "MARKET"),
    ("fx_standing_orders", "settle_at", "A, 2026-06-08", "12:00:00"),
    ("fx_standing_orders", "member", "2026-06-08", "B5"),
    ("fx_early_finishes", "finish_at", "A, 2026-06-08", "17:00:00"),
    ("fx_settlement_requests", "notified_at", "A, 2026-06-08 12:00:00", "2026-06-08 11:59:59"),
    ("fx_settlement_requests", "notified_at", "A, 2026-06-09 12:00:00", "2026-06-10 12:30:00"),
    ("fx_document_requests", "member", "2026-06-08", "B6"),
    ("fx_instruments", "aliases", "EURUSD_TODTOM, JPYRUB_TOM", "EURUSD_TDTM"),
    ("fx_instruments", "quote_asset", "RUBRUB_TOM", "RUB"),
    ("fx_instruments", "far_tenor", "HALF_SWAP", None),
    ("fx_instruments", "second_weight", "HALF_BASKET", None),
    ("fx_timetable", "instrument_groups", "misspelt", "usd_tdo"),
    ("fx_timetable", "modes", "misspelt", "orderbook"),
    ("fx_timetable", "ends_at", "endless", None),
    ("fx_timetable", "ends_at", "backwards", "14:00:00"),
    ("fx_timetable", "requested_by", "unbounded", None),
    ("fx_extract_rules", "issued_at", "timeless", None),
    ("fx_extract_rules", "issued_at", "orphan", None),
    ("fx_extract_rules", "follows", "orphan", "no_such_rule"),
    ("fx_extract_rules", "documents", "orphan", "extracts"),
    ("fx_extract_rules", "documents", "A, 2026-06-09", "surcharge_report"),
]


@pytest.fixture(scope="module")
def problems(tmp_path_factory):
    found = refused(BOOK, tmp_path_factory.mktemp("fx_refused"))
    return {(problem.table, problem.column, problem.key, problem.value): problem for problem in found}


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: "-".join(fault[:3]))
def test_the_fault_is_named(problems, fault):
    assert fault in problems


def test_nothing_sound_is_refused(problems):
    assert set(problems) <= set(FAULTS)


def test_an_unknown_instrument_is_refused_with_its_place_and_remedy(problems):
    problem = problems["fx_trades", "instrument", "unknown", "USDRUB_TMO"]
    assert (problem.file, problem.line) == ("fx_trades.csv", 3)
    assert "fx_instruments" in problem.remedy
