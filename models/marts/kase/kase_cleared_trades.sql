-- A trade that needs execution reports counts from when they confirm it.
select
    days.trading_day,
    trades.trade_id,
    trades.traded_at,
    trades.security,
    trades.settle_code,
    coalesce(trades.buyer, 'MARKET') as buyer,
    coalesce(trades.seller, 'MARKET') as seller,
    trades.quantity,
    given.price,
    trades.amount
from {{ ref('int_kase_settlement_days') }} as trades
inner join {{ ref('stg_kase_trades') }} as given on trades.trade_id = given.trade_id
inner join {{ ref('int_kase_calendar') }} as calendar on cast(trades.made_at as date) = calendar.calendar_date
inner join {{ ref('int_kase_run_days') }} as days on calendar.trading_day = days.trading_day
where trades.made_at <= days.reached_at
