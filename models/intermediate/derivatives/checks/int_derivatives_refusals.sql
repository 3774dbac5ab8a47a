select * from {{ ref('int_dating_refusals') }}
union all
select * from {{ ref('int_pricing_refusals') }}
union all
select * from {{ ref('int_reference_refusals') }}
union all
select * from {{ ref('int_lifecycle_refusals') }}
union all
select {{ refusal(
    "'trades'", "'quantity'", sentence('trade_id {trades.trade_id}, price {trades.price}'), 'trades.quantity',
    'the quantity or the price is too large to be real', 'Correct the quantity or the price.', 'trades'
) }}
from {{ ref('stg_trades') }} as trades
where trades.status is null and {{ is_too_large('trades.quantity', 'trades.price') }}
