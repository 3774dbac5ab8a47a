with trades as (
    select
        *,
        -- 0x4000000 is the bit of a negotiated trade.
        cast(case when taker = 'negotiated' then 67108864 else 0 end as bigint) as signs
    from {{ ref('weekend_trades') }}
)

select
    trades.trade_id as id_deal,
    trades.contract as isin,
    trades.price,
    trades.quantity as vol,
    nullif(trades.seller, 'MARKET') as kod_sell,
    nullif(trades.buyer, 'MARKET') as kod_buy,
    cast(trades.traded_at as date) as date,
    {{ format_moment('trades.traded_at', '%H:%M:%S') }} as time,
    cast(trades.traded_at as date) as date2,
    trades.trading_day as date_clr,
    case when trades.buyer <> 'MARKET' then trades.signs end as signs_buy,
    case when trades.seller <> 'MARKET' then trades.signs end as signs_sell,
    contracts.kind in ('margined_option', 'premium_option') as is_option
from trades
inner join {{ ref('contracts') }} as contracts on trades.contract = contracts.contract
