select * from {{ ref('int_fx_cancelled_orders') }}
