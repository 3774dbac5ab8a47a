select
    sides.trading_day,
    sides.trade_id,
    sides.side,
    cast(legs.leg as bigint) as leg,
    sides.member,
    sides.settlement_code,
    sides.instrument,
    concat(legs.base_asset, legs.quote_asset, '_', legs.tenor) as leg_instrument,
    legs.value_date,
    legs.rate,
    legs.base_asset,
    times(sides.direction, legs.base_amount) as base_amount,
    legs.quote_asset,
    times(sides.direction, legs.quote_amount) as quote_amount
from {{ ref('int_fx_sides') }} as sides
inner join {{ ref('int_fx_trade_legs') }} as legs on sides.trade_id = legs.trade_id
where sides.member is not null
