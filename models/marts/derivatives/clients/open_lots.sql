select trading_day, account, contract, quantity, price, opened_at, opened_by, opening_reference, result
from {{ ref('daily_lots') }}
where trading_day = (select max(sessions.trading_day) from {{ ref('clearing_sessions') }} as sessions)
