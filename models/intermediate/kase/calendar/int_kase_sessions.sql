-- The clearing sessions that have started, and how far each has got.
with sessions as (
    select
        trading_day, 'first' as session, first_start as starts_at, first_cut_off as cut_off_at, first_end as ends_at,
        greatest(first_end, first_t0_end) as final_at, reached_at
    from {{ ref('int_kase_run_days') }}
    union all
    select
        trading_day, 'second' as session, second_start as starts_at, second_cut_off as cut_off_at,
        second_end as ends_at, second_end as final_at, reached_at
    from {{ ref('int_kase_run_days') }}
)

select
    trading_day,
    session,
    starts_at,
    cut_off_at,
    ends_at,
    case
        when final_at <= reached_at then 'settled'
        when cut_off_at <= reached_at then 'cut_off'
        else 'open'
    end as state
from sessions
where starts_at <= reached_at
