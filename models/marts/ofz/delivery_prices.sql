select
    deliveries.expiry_day as trading_day,
    deliveries.contract,
    factors.issue,
    factors.is_default,
    round_price(deliveries.settlement_price) as settlement_price,
    factors.factor,
    cast(quotient(exact_product(deliveries.settlement_price, factors.factor), times(deliveries.bonds_per_lot, deliveries.face_value) * 0.01) as decimal(18, 4)) as price_pct
from {{ ref('int_ofz_deliveries') }} as deliveries
inner join {{ ref('int_ofz_factors') }} as factors on deliveries.contract = factors.contract
