select
    trading_day,
    'first' as session,
    first_start as starts_at,
    first_cut_off as cut_off_at,
    first_end as ends_at
from {{ ref('int_kase_days') }}
union all
select
    trading_day,
    'second' as session,
    second_start as starts_at,
    second_cut_off as cut_off_at,
    second_end as ends_at
from {{ ref('int_kase_days') }}
