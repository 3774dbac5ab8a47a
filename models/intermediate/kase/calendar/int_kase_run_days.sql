-- The days that this run computes: its whole days and the open day, if any. Only what happens by `reached_at` counts.
select
    timetable.*,
    coalesce(timetable.trading_day <= run_window.last_day, false) as is_whole,
    case
        when timetable.trading_day <= run_window.last_day then timetable.closes_at else run_window.as_of
    end as reached_at
from {{ ref('int_kase_timetable') }} as timetable
cross join {{ ref('int_kase_span') }} as span
cross join {{ ref('int_kase_window') }} as run_window
where
    timetable.trading_day >= greatest(span.first_date, run_window.first_day)
    and (timetable.trading_day <= run_window.last_day or timetable.opens_at <= run_window.as_of)
    -- An absurd size would overflow before it could be refused, so nothing is computed beside one.
    and not exists (select 1 from {{ ref('int_kase_size_refusals') }})
