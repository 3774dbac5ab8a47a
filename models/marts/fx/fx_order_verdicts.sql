select * from {{ ref('int_fx_order_verdicts') }}
