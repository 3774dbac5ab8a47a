-- Each trading day with the times in force on it. It opens at the midnight after the trading day before.
with days as (
    select trading_day, day_number, min(calendar_date) as first_date
    from {{ ref('int_kase_calendar') }}
    where trading_day is not null
    group by trading_day, day_number
),

moments as (
    select days.*, times.event, moment(days.trading_day, times.time) as due_at
    from days
    inner join {{ effective(ref('stg_kase_session_times'), ['event']) }} as times
        on in_force(times.valid_from, times.valid_to, days.trading_day)
),

timetable as (
    select
        trading_day,
        day_number,
        cast(first_date as timestamp) as opens_at,
        max(case when event = 'first_start' then due_at end) as first_start,
        max(case when event = 'first_cut_off' then due_at end) as first_cut_off,
        max(case when event = 'first_t0_end' then due_at end) as first_t0_end,
        max(case when event = 'first_end' then due_at end) as first_end,
        max(case when event = 'second_start' then due_at end) as second_start,
        max(case when event = 'second_cut_off' then due_at end) as second_cut_off,
        max(case when event = 'second_end' then due_at end) as second_end,
        max(case when event = 'withdrawals_start' then due_at end) as withdrawals_start,
        max(case when event = 'withdrawals_end' then due_at end) as withdrawals_end,
        max(case when event = 'day_end' then due_at end) as day_end,
        cast(add_days(trading_day, 1) as timestamp) as closes_at
    from moments
    group by trading_day, day_number, first_date
)

select
    *,
    lead(trading_day) over (order by trading_day) as next_day,
    lead(first_end) over (order by trading_day) as next_first_end
from timetable
