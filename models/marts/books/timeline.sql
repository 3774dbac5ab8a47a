{{ union_markets('timeline', ['trading_day', 'step', 'due_at', 'state', 'waits_for']) }}
