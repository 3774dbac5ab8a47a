select trading_day, opens_at, closes_at from {{ ref('int_kase_run_days') }}
where is_whole
