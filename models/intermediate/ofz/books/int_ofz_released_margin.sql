-- In the limits, the margin of delivered lots is released in the session of penalties, or at a trade made after it.
select
    sides.trading_day,
    sides.account,
    greatest(stages.penalties_at, sides.traded_at) as released_at,
    times(sides.lots, deliveries.base_margin) as amount
from {{ ref('int_ofz_trade_sides') }} as sides
inner join {{ ref('int_ofz_stages') }} as stages on sides.contract = stages.contract and sides.stage = stages.stage
inner join {{ ref('int_ofz_deliveries') }} as deliveries on sides.contract = deliveries.contract
