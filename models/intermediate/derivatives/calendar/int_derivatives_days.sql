select trading_day from {{ ref('int_days') }}
where is_cleared
