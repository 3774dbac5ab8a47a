select
    deliveries.expiry_day as trading_day,
    deliveries.contract,
    factors.issue,
    factors.is_default,
    {{ price('deliveries.settlement_price') }} as settlement_price,
    factors.factor,
    {{ divide(
        exact_product('deliveries.settlement_price', 'factors.factor'),
        times('deliveries.bonds_per_lot', 'deliveries.face_value') ~ ' * 0.01',
        4
    ) }} as price_pct
from {{ ref('int_ofz_deliveries') }} as deliveries
inner join {{ ref('int_ofz_factors') }} as factors on deliveries.contract = factors.contract
