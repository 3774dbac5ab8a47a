{{ config(materialized='view') }}

with sides as (
    select
        'buy' as side,
        1 as direction
    union all
    select
        'sell' as side,
        -1 as direction
)

select
    trades.trading_day,
    trades.trade_id,
    sides.side,
    sides.direction,
    case when sides.side = 'buy' then trades.buyer else trades.seller end as account,
    case when sides.side = 'buy' then trades.buyer_member else trades.seller_member end as member,
    case when sides.side = 'buy' then trades.buyer_code else trades.seller_code end as settlement_code,
    trades.traded_at,
    trades.instrument,
    trades.instrument_group,
    trades.mode,
    trades.price,
    trades.quantity
from {{ ref('int_fx_trades') }} as trades
cross join sides
