{{ union_markets(
    'legs',
    ['trading_day', 'entry', 'event', 'account', 'ledger', 'asset', 'amount', 'booked_at', 'reference']
) }}
