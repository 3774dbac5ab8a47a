{{ union_markets('days', ['trading_day']) }}
