select * from {{ ref('int_dating_refusals') }}
union all
select * from {{ ref('int_pricing_refusals') }}
union all
select * from {{ ref('int_reference_refusals') }}
union all
select * from {{ ref('int_lifecycle_refusals') }}
union all
select
    'trades' as input_name,
    'quantity' as column_name,
    concat('trade_id ', trades.trade_id, ', price ', trades.price) as row_key,
    cast(trades.quantity as string) as bad_value,
    'the quantity or the price is too large to be real' as cause,
    'Correct the quantity or the price.' as remedy,
    trades.source_file,
    trades.source_line
from {{ ref('stg_trades') }} as trades
where trades.status is null and is_too_large(trades.quantity, trades.price)
