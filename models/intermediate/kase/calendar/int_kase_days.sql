select
    timetable.trading_day,
    timetable.day_number,
    timetable.opens_at,
    timetable.closes_at,
    timetable.first_start,
    timetable.first_cut_off,
    timetable.first_t0_end,
    timetable.first_end,
    timetable.second_start,
    timetable.second_cut_off,
    timetable.second_end,
    timetable.withdrawals_start,
    timetable.withdrawals_end,
    timetable.next_day,
    timetable.next_first_end
from {{ ref('int_kase_timetable') }} as timetable
cross join {{ ref('int_kase_span') }} as span
cross join {{ ref('int_kase_window') }} as run_window
where timetable.trading_day between greatest(span.first_date, run_window.first_day) and run_window.last_day
