"""A book of three days, in which each contract has one thing happen to it. The last is past the shipped calendar."""

from support.books import merged

DAYS = ["2026-12-28", "2026-12-29", "2026-12-30", "2027-01-04"]
LONG, SHORT, HOLDER = "A101001", "B101001", "A101002"
HELD = ["THIN", "CASH", "SHARES", "BARS", "LAST", "UNRATED", "AMERICAN", "EUROPEAN", "ORPHAN", "PAYOUT", "PERP"]

CONTRACTS = {
    "contracts": """
        contract,kind,asset_class,lot,tick_size,tick_value,expiry_date,settlement,underlying,num_clr_2delivery
        FUT,future,currency,1000,1,1,2027-06-17
        DIFFERS,future,index,1,1,1,2027-06-17
        THIN,future,index,1,1,1,2027-06-17
        EARLY,future,index,1,1,1,2027-06-17
        UNRATED,future,index,1,1,1,2027-06-17
        CASH,future,index,1,1,1,2026-12-29
        LAST,future,currency,1,1,1,2027-01-04
        SHARES,future,equity,100,1,1,2026-12-29,delivery,SBER,3
        BARS,future,commodity,1,1,1,2026-12-29,delivery,GOLD,4
        PERP,perpetual,currency,1000,0.01,10,,,SPOT
    """,
}
OPTIONS = {
    "contracts": """
        contract,kind,asset_class,lot,tick_size,tick_value,expiry_date,underlying,option_type,strike,exercise_style
        AMERICAN,margined_option,currency,1,1,1,2027-03-18,FUT,put,81000,american
        EUROPEAN,margined_option,currency,1,1,1,2026-12-30,FUT,call,90000,european
        ORPHAN,margined_option,index,1,1,1,2027-03-18,CASH,call,100,american
        PAYOUT,premium_option,currency,100,0.001,0.1,2026-12-30,FIX,call,12.4,european
    """,
}
PRICES = {
    "FUT": [80000, 80000, 80000, 80000],
    "DIFFERS": [100, 100],
    "THIN": [100, None, 100, 100],
    "UNRATED": [100, 100, 100, 100],
    "CASH": [100],
    "LAST": [80000, 80000, 80000, 80000],
    "SHARES": [31200, 31225],
    "BARS": [100, 100],
    "PERP": [79, "79.5", "79.5", "79.5"],
    "AMERICAN": [1100, 1100, 1100, 1100],
    "EUROPEAN": [5, 5],
    "ORPHAN": [5, 5, 5, 5],
    "PAYOUT": ["0.1", "0.1"],
    "FIX": [None, None, "12.51234"],
}
EVENTS = {
    "published_prices": [
        {"trading_day": day, "instrument": code, "settlement_price": price, "swap_rate": 0 if code == "PERP" else None}
        for code, prices in PRICES.items()
        for day, price in zip(DAYS, prices, strict=False)
        if price
    ],
    "contract_rates": [
        {"valid_from": DAYS[0], "contract": code, "initial_margin": 10} for code in ["FUT", *HELD] if code != "UNRATED"
    ],
    "opening_positions": [
        {"as_of": DAYS[0], "account": account, "contract": code, "quantity": quantity}
        for code in HELD
        for account, quantity in ((LONG, 4), (SHORT, -4))
    ],
    "opening_balances": f"""
        as_of,account,amount
        2026-12-28,{LONG},900000
        2026-12-28,{SHORT},900000
        2026-12-28,C101001,100
    """,
    "cash_movements": """
        movement_id,moved_at,account,amount
        IN,2026-12-29 10:00:00,C101001,50
        WITHIN,2026-12-29 11:00:00,C101001,-120
        OVER,2026-12-29 12:00:00,C101001,-30.01
        BACK,2026-12-29 13:00:00,C101001,10
    """,
    "quotes": """
        quoted_at,instrument,bid,ask,last
        2026-12-29 18:57:00,DIFFERS,100,102,101
        2026-12-29 18:57:00,THIN,103
        2026-12-29 18:57:00,CASH,104,106,105
        2026-12-29 18:00:00,EARLY,10,12,11
        2026-12-29 18:30:00,EARLY,20,22,21
        2026-12-30 18:00:00,EARLY,10,12,11
        2026-12-30 18:30:00,EARLY,20,22,21
    """,
    "trades": f"""
        trade_id,traded_at,contract,buyer,seller,price,quantity,taker
        NIGHT,2026-12-29 03:00:00,FUT,{LONG},{SHORT},80000,1,buyer
        DEARER,2026-12-30 12:00:00,FUT,{LONG},{SHORT},80000,1,buyer
    """,
    "exit_windows": """
        trading_day,contract,target_contract,opens_at,closes_at
        2026-12-29,PERP,FUT,10:00,19:00
        2027-01-04,PERP,LAST
    """,
    "exercise_orders": f"""
        order_id,ordered_at,account,contract,action,quantity
        EXERCISE,2026-12-29 12:00:00,{LONG},AMERICAN,exercise,5
        EXIT,2026-12-29 12:00:00,{LONG},PERP,exit,3
        WRITER,2026-12-29 12:00:00,{SHORT},AMERICAN,exercise,1
        LATE,2026-12-29 19:00:00,{SHORT},PERP,exit,1
        NO_WINDOW,2026-12-30 12:00:00,{LONG},PERP,exit,1
        DEAD_TARGET,2027-01-04 12:00:00,{LONG},PERP,exit,1
        EXIT_FUTURE,2026-12-29 12:00:00,{LONG},FUT,exit,1
        NO_OPTION,2026-12-29 12:00:00,{LONG},FUT,exercise,1
        STYLE,2026-12-29 12:00:00,{LONG},EUROPEAN,exercise,1
        SOON,2026-12-29 12:00:00,{LONG},EUROPEAN,decline,1
        LAST_DAY,2026-12-30 12:00:00,{LONG},EUROPEAN,exercise,1
        GONE,2027-01-04 12:00:00,{LONG},EUROPEAN,exercise,1
        DEAD_FUTURE,2026-12-29 12:00:00,{LONG},ORPHAN,exercise,1
        PREMIUM,2026-12-30 12:00:00,{LONG},PAYOUT,decline,4
    """,
    "allocations": f"trading_day,account,contract,kind,quantity\n2026-12-29,{SHORT},AMERICAN,assigned,1",
    "delivery_confirmations": "contract,delivered_on\nSHARES,2026-12-30",
    "session_times": "valid_from,event,time\n2026-12-30,slices_start,18:10:00",
    "parameters": "valid_from,parameter,value\n2026-12-30,minimum_clearing_fee,5",
    "fee_tariffs": """
        valid_from,asset_class,taker_exchange_pct,taker_clearing_pct,negotiated_exchange_pct,negotiated_clearing_pct,exercise_pct
        2026-12-30,currency,0.01,0.001,0,0,0
    """,
}
# Contracts as the exchange lists them, held by an account of their own against the same short.
LISTED = {
    "contracts": """
        contract,valid_from,kind,asset_class,lot,tick_size,tick_value,expiry_date,expiry_time,delivery_date,inferred
        SUGR-1.27,,future,commodity,1016,0.01,10.16,2026-12-29,,2026-12-30
        MOVED,,future,index,1,1,1,2026-12-29
        MOVED,2026-12-29,future,index,1,1,1,2026-12-30
        UNTIMED,,future,index,1,1,1,2026-12-29,unknown,,the tariff index
        SBERF,,perpetual,equity,100,0.01,1
        QQQF,,perpetual,equity,1,0.1,0.1
        TSLAF,,perpetual,equity,1,0.1,0.1
        BTC-3.27,,future,index,1,1,1,2027-03-18
    """,
    "published_prices": """
        trading_day,instrument,settlement_price,swap_rate,fixing
        2026-12-28,SUGR-1.27,35.30
        2026-12-29,SUGR-1.27,35.42
        2026-12-30,SUGR-1.27,34.87
        2026-12-28,MOVED,100
        2026-12-29,MOVED,101
        2026-12-30,MOVED,103
        2026-12-28,UNTIMED,100
        2026-12-29,UNTIMED,102,,14:00
        2026-12-28,SBERF,279.61,0
        2026-12-29,SBERF,273.61,0.1
        2026-12-30,SBERF,273.61,0
        2027-01-04,SBERF,273.61,0
        2026-12-28,QQQF,100000
        2026-12-28,TSLAF,100000
        2026-12-28,BTC-3.27,100000
        2027-01-07,FUT,80000
        2028-01-05,FUT,80000
    """,
    "dividend_adjustments": "trading_day,contract,amount\n2026-12-29,SBERF,7",
    "opening_positions": [
        {"as_of": DAYS[0], "account": account, "contract": code, "quantity": quantity}
        for code in ["SUGR-1.27", "MOVED", "UNTIMED", "SBERF"]
        for account, quantity in ((HOLDER, 4), (SHORT, -4))
    ],
    "opening_balances": f"as_of,account,amount\n2026-12-28,{HOLDER},900000",
    "contract_rates": [
        {"valid_from": DAYS[0], "contract": code, "initial_margin": 10}
        for code in ["SUGR-1.27", "MOVED", "SBERF", "USDRUBF"]
    ],
    "trades": f"""
        trade_id,traded_at,contract,buyer,seller,price,quantity
        DAWN,2026-12-29 06:50:00,SBERF,{HOLDER},{SHORT},272.61,1
        HOLIDAY,2027-01-02 12:00:00,FUT,{HOLDER},{SHORT},80000,1
    """,
}
OFFICIAL_RATE = {
    "contracts": """
        contract,kind,asset_class,lot,tick_size,tick_value,underlying,k1_pct,k2_pct
        USDRUBF,perpetual,currency,1000,0.01,10,USDRUB_TOM,0.05,0.35
    """,
    "published_prices": "trading_day,instrument,settlement_price\n2026-12-30,USDRUBF,80\n2027-01-04,USDRUBF,80",
    "quotes": "quoted_at,instrument,last\n2027-01-04 10:00:00,USDRUBF,80.1\n2027-01-04 10:00:00,USDRUB_TOM,80",
    "trades": f"""
        trade_id,traded_at,contract,buyer,seller,price,quantity
        DOLLAR,2027-01-04 12:00:00,USDRUBF,{HOLDER},{SHORT},80,1
    """,
}
BOOK = merged(CONTRACTS, OPTIONS, EVENTS, LISTED, OFFICIAL_RATE)
