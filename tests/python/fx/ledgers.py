"""Small books, each on days of its own, for value dates, obligations, documents and changed rules."""

HOLIDAYS = {
    "fx_holidays": """
        date,asset,status
        2015-02-16,USD
        2015-02-18,CNY
        2019-12-25,USD
        2019-12-25,EUR
        2019-12-26,EUR,working
        2020-12-31,RUB
        2021-01-01,RUB
        2021-01-04,RUB
        2021-01-05,RUB
        2021-01-06,RUB
        2021-01-07,RUB
        2021-01-08,RUB
        2021-01-18,USD
        2021-05-31,USD
        2021-01-26,EUR
        2021-01-26,BYR
        2021-02-20,RUB,working
        2021-02-20,CNY,working
        2021-02-22,RUB
        2021-02-23,RUB
    """,
    "fx_calendar": """
        date,status
        2020-12-31,closed
        2021-01-01,closed
        2021-01-07,closed
        2021-02-23,closed
    """,
    "fx_orders": """
        order_id,placed_at,account,instrument
        us-holiday,2015-02-16 10:30:00,DATES,USDRUB_TOD
        chinese-holiday,2015-02-18 10:30:00,DATES,CNYRUB_TOD
        two-holidays,2021-01-26 10:30:00,DATES,EURRUB_TOD
    """,
    "fx_trades": """
        trade_id,traded_at,instrument,buyer,price,quantity,base_rate,value_date,status
        no-holidays,2018-12-31 21:00:00,USDRUB_TOM,DATES,65,1000
        no-such-holiday,2019-12-24 12:00:00,EURUSD_TOM,DATES,1.1,1000
        december-30,2020-12-30 21:00:00,USDRUB_TOM,NEWYEAR,74,1000
        january-4,2021-01-04 12:00:00,USDRUB_TOM,NEWYEAR,74,1000
        january-5,2021-01-05 12:00:00,USDRUB_TOM,NEWYEAR,74,1000
        january-6,2021-01-06 12:00:00,USDRUB_TOM,NEWYEAR,74,1000
        january-8,2021-01-08 12:00:00,USDRUB_TOM,NEWYEAR,74,1000
        spot-over-new-year,2020-12-30 12:00:00,USDRUB_SPT,DATES,74,1000
        cross-on-closed-day,2021-01-06 12:00:00,EURUSD_TOM,CROSS,1.2,1000
        tod,2021-01-15 12:00:00,USDRUB_TOD,DATES,74,1000
        tom-over-us-holiday,2021-01-15 12:00:00,USDRUB_TOM,DATES,74,1000
        tom-in-euros,2021-01-15 12:00:00,EURRUB_TOM,DATES,90,1000
        spot-over-us-holiday,2021-01-14 12:00:00,USDRUB_SPT,DATES,74,1000
        swap-over-us-holiday,2021-01-15 12:00:00,USD_TODTOM,DATES,0.03,1000,74,2021-01-19
        on-saturday,2021-01-16 12:00:00,EURRUB_TOM,DATES,90,1000
        tod-on-holiday,2021-01-18 12:00:00,USDRUB_TOD,DATES,74,1000
        tom-on-holiday,2021-01-18 12:00:00,USDRUB_TOM,DATES,74,1000
        basket-over-euro-holiday,2021-01-25 12:00:00,BKTRUB_TOM,DATES,81,1000
        ltv,2021-01-14 12:00:00,GLDRUB_LTV,DATES,4400,10,,2022-01-14
        swap-from-tomorrow,2021-01-14 12:00:00,CNYRUB_TOM1D,DATES,0.003,100000,11
        swap-for-a-week,2021-01-14 12:00:00,CNYRUB_TOM1W,DATES,0.02,100000,11
        week-to-a-holiday,2021-02-15 12:00:00,CNY_TOM1W,DESK1,0.02,100000,11
        gold-on-working-saturday,2021-02-19 12:00:00,GLDRUB_TOM,DESK1,4400,10
        cancelled,2021-01-17 12:00:00,NO_SUCH_THING,DATES,74,1000,,,cancelled
        working-saturday,2021-02-19 12:00:00,CNYRUB_TOM,DESK1,11,1000
        saturday-of-one-currency,2021-02-19 12:00:00,USDRUB_TOM,DESK1,74,1000
    """,
}

AMOUNTS = {
    "fx_trades": """
        trade_id,traded_at,instrument,mode,buyer,seller,price,quantity,base_rate
        tenge,2021-02-04 10:30:00,KZTRUB_TOD,order_book,A,B,17.8525,10200
        gold,2021-02-04 10:30:00,GLDRUB_TOM,order_book,A,B,4450.55,12.5
        swap,2021-02-04 10:30:00,EURUSD_TDTM,order_book,A,B,-0.000045,100000,1.2015
        basket,2021-02-04 10:30:00,BKTRUB_TOM,order_book,A,B,82.12345,100
        by-secid,2021-02-04 10:30:00,USD000UTSTOM,order_book,A,B,75,1000
        metal-in-book,2021-02-04 10:30:00,SLVRUB_TOD,order_book,A,B,65,100
        =1+1,2021-02-10 12:00:00,USDRUB_TOM,order_book,=Банк';/../<b>,,74,1000
    """,
}

INSTRUCTIONS = {
    "fx_early_finishes": """
        member,valid_from,kind,finish_at
        STEADY,2021-02-04,standing_order,19:00
        STEADY,2021-02-05,request,18:00
        STEADY,2021-02-09,standing_order,
    """,
    "fx_settlement_requests": """
        member,requested_at,notified_at,status
        TWICE,2021-02-04 11:30:00,2021-02-04 13:00:00
        TWICE,2021-02-04 12:00:00,2021-02-04 12:10:00
        TWICE,2021-02-04 10:00:00,,cancelled
    """,
    "fx_surcharges": """
        trading_day,account,amount
        2021-02-05,STEADY,100.50
        2021-02-05,PLAIN,20
        2021-02-09,STEADY,0
    """,
    "fx_document_requests": """
        trading_day,member,document
        2021-02-03,PLAIN,order_register
        2021-02-04,B,confirmations
        2021-02-04,B,analytic_trades
    """,
}

# From 15 February accounts are listed: two members share a settlement code, and one has two.
ACCOUNTS = {
    "fx_accounts": """
        account,valid_from,member,settlement_code
        DESK1,2021-02-15,BANK,C1
        DESK2,2021-02-15,BANK,C2
        AGENT,2021-02-15,,C1
        OTHER,2021-02-15
    """,
    "fx_standing_orders": """
        member,valid_from,settle_at
        BANK,2021-02-16,15:15
        BANK,2021-02-17,
    """,
    "fx_trades": """
        trade_id,traded_at,instrument,mode,buyer,seller,price,quantity
        shared-code,2021-02-15 21:00:00,USDRUB_TOD,negotiated,DESK1,AGENT,74,1000
        two-codes,2021-02-15 21:00:00,USDRUB_TOD,negotiated,DESK1,DESK2,74,1000
        net-1,2021-02-15 12:00:00,USDRUB_TOM,order_book,DESK2,OTHER,74,1000
        net-2,2021-02-15 12:00:00,EURRUB_TOM,order_book,OTHER,DESK2,90,500
        net-3,2021-02-16 16:00:00,USDRUB_TOD,order_book,OTHER,DESK2,75,400
    """,
}

CHANGED_RULES = {
    "fx_timetable": """
        rule,valid_from,item,kind,instrument_groups,modes,starts_at,ends_at,status
        usd_order_book,2021-02-18,1.4,session,usd_tod,order_book,07:00,17:45
        later,2021-02-18,2.2,session,later,order_book,07:00,23:59
        additional_second,2021-02-18,3.2,session,,,,,withdrawn
        metal_order_book,2021-02-18,1.12,session,metal_tod,"order_book, negotiated",10:00,16:00
    """,
    "fx_extract_rules": """
        rule,valid_from,item,priority,instrument_groups,issued_at,documents
        usd_metal_tod,2021-02-18,4.8,30,usd_tod,18:00,trade_extract
    """,
    "fx_instruments": """
        instrument,valid_from,kind,instrument_group,base_asset,quote_asset,tenor,quoted_per,aliases,status
        JPYRUB_TOM,2021-02-18,outright,later,JPY,RUB,TOM,100,YEN
        BYRRUB_TOD,2021-02-18,outright,morning_tod,BYR,RUB,TOD,,,delisted
    """,
    "fx_trades": """
        trade_id,traded_at,instrument,buyer,price,quantity
        old-hours,2021-02-17 17:40:00,USDRUB_TOD,OTHER,74,1000
        new-hours,2021-02-18 17:40:00,USDRUB_TOD,OTHER,74,1000
        yen,2021-02-18 12:00:00,YEN,OTHER,70.5,100000
        delisted,2021-02-18 10:30:00,BYRRUB_TOD,OTHER,28,1000
    """,
}

BOOKS = [HOLIDAYS, AMOUNTS, INSTRUCTIONS, ACCOUNTS, CHANGED_RULES]
