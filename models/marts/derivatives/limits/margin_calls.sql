select * from {{ ref('int_margin_calls') }}
