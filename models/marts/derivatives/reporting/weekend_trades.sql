-- Their report is due before the day that clears them, so this reads the trades as soon as their session is over.
select
    dates.trading_day,
    trades.trade_id,
    trades.traded_at,
    dates.contract,
    coalesce(trades.buyer, 'MARKET') as buyer,
    coalesce(trades.seller, 'MARKET') as seller,
    trades.price,
    trades.quantity,
    trades.taker
from {{ ref('stg_trades') }} as trades
inner join {{ ref('int_trade_dates') }} as dates
    on cast(trades.traded_at as date) = dates.traded_on and trades.contract = dates.code
cross join {{ ref('int_derivatives_window') }} as run_window
where
    dates.status = 'weekend_session'
    and dates.contract is not null
    and trades.status is null
    and (run_window.as_of is null or dates.traded_on < cast(run_window.as_of as date))
