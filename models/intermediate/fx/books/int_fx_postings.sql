with flows as (
    select
        trade_id,
        leg,
        value_date,
        base_asset as asset,
        base_amount as amount
    from {{ ref('int_fx_trade_legs') }}
    union all
    select
        trade_id,
        leg,
        value_date,
        quote_asset as asset,
        quote_amount as amount
    from {{ ref('int_fx_trade_legs') }}
)

select
    sides.trading_day,
    sides.trade_id,
    flows.leg,
    sides.side,
    sides.traded_at,
    sides.settlement_code,
    flows.value_date,
    flows.asset,
    times(sides.direction, flows.amount) as amount
from flows
inner join {{ ref('int_fx_sides') }} as sides on flows.trade_id = sides.trade_id
