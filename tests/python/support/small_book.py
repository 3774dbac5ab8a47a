"""One trade, with codes that a loader would turn into numbers: 3 x (100.5 - 100) x 10 = 15 roubles of margin."""

from decimal import Decimal

BOOK = {
    "contracts": """
        contract,kind,asset_class,lot,tick_size,tick_value,expiry_date,expiry_time,settlement
        GL-6.26,future,commodity,1,0.1,1,2026-06-18,19:00,cash
    """,
    "contract_rates": """
        valid_from,contract,initial_margin
        2026-04-01,GL-6.26,10
    """,
    "trades": """
        trade_id,traded_at,contract,buyer,seller,price,quantity,taker
        007,2026-04-01 11:00:00,GL-6.26,0701001,0701002,100,3,buyer
    """,
    "published_prices": """
        trading_day,instrument,settlement_price
        2026-04-01,GL-6.26,100.5
    """,
}
MARGINS = [("0701001", Decimal("15.00")), ("0701002", Decimal("-15.00"))]
