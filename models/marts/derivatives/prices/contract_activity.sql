with traded as (
    select
        trading_day,
        contract,
        sum(volume) as volume,
        sum(trades) as trades,
        min_by(first_price, moment) as open_price,
        min(low_price) as low_price,
        max(high_price) as high_price,
        max_by(last_price, moment) as close_price
    from {{ ref('int_trade_periods') }}
    group by trading_day, contract
)

select
    used.trading_day,
    used.contract,
    cast(coalesce(traded.volume, 0) as bigint) as volume,
    cast(coalesce(traded.trades, 0) as bigint) as trades,
    traded.open_price,
    traded.low_price,
    traded.high_price,
    traded.close_price,
    used.longs + used.shorts as open_positions
from {{ ref('int_open_interest') }} as used
inner join {{ ref('int_derivatives_days') }} as days on used.trading_day = days.trading_day
left join traded on used.trading_day = traded.trading_day and used.contract = traded.contract
