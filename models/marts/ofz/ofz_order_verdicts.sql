select * from {{ ref('int_ofz_order_verdicts') }}
