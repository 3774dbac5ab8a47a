-- A bond is delivered at the last settlement price times its conversion factor, shared over the bonds of a lot.
-- The price is published in percent of face value, to four decimals.
select
    deliveries.expiry_day as trading_day,
    deliveries.contract,
    factors.issue,
    factors.is_default,
    deliveries.settlement_price,
    factors.factor,
    cast(quotient(
        exact_product(deliveries.settlement_price, factors.factor) * 100,
        times(deliveries.bonds_per_lot, deliveries.face_value)
    ) as decimal(18, 4)) as price_pct
from {{ ref('int_ofz_deliveries') }} as deliveries
inner join {{ ref('int_ofz_factors') }} as factors on deliveries.contract = factors.contract
-- Ten times face value is a slip, and is refused.
where
    abs(exact_product(deliveries.settlement_price, factors.factor))
    < times(deliveries.bonds_per_lot * 10, deliveries.face_value)
