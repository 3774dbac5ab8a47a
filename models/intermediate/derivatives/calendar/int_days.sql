-- The trading days that this run looks at, each with its times and parameters. The day after the last whole one is
-- open if the run ends within it (`as_of`), or if limits are asked for on it.
with calendar as (
    select * from {{ ref('int_calendar') }}
),

priced_dates as (
    select distinct dated from {{ ref('int_data_dates') }}
    where has_prices
),

requested_days as (
    select distinct calendar.trading_day
    from {{ ref('stg_limit_requests') }} as requests
    inner join calendar on cast(requests.moment as date) = calendar.calendar_date
),

days as (
    select
        calendar.*,
        case
            when calendar.trading_day = book_start.opening_day then 'opening'
            when calendar.trading_day between book_start.first_day and run_window.last_day then 'cleared'
            when
                calendar.trading_day < book_start.opening_day
                and not book_start.is_resumed
                and priced_dates.dated is not null then 'history'
            when
                calendar.trading_day = run_window.next_day
                and (run_window.as_of is not null or requested_days.trading_day is not null) then 'open'
        end as day_role,
        case when calendar.trading_day = run_window.next_day then run_window.as_of end as as_of,
        case when calendar.trading_day = run_window.next_day then run_window.overrun_to end as overrun_to
    from calendar
    cross join {{ ref('int_start') }} as book_start
    cross join {{ ref('int_derivatives_window') }} as run_window
    left join priced_dates on calendar.calendar_date = priced_dates.dated
    left join requested_days on calendar.calendar_date = requested_days.trading_day
    where calendar.status = 'trading'
)

select
    days.trading_day,
    days.day_role,
    days.as_of,
    days.overrun_to,
    days.day_role = 'cleared' as is_cleared,
    days.day_role in ('cleared', 'open') as takes_events,
    days.day_role = 'cleared'
    or coalesce(moment(days.trading_day, timetable.settlement_session) <= days.as_of, false) as is_past_settlement,
    days.previous_trading_day,
    days.next_settlement_day,
    days.is_settlement_day,
    days.is_assumed,
    days.trading_day_number,
    moment(days.trading_day, timetable.pool_handover) as pool_handover_at,
    moment(days.trading_day, timetable.trading_start) as trading_start_at,
    moment(days.trading_day, timetable.funding_start) as funding_start_at,
    moment(days.trading_day, timetable.day_fixing) as day_fixing_at,
    moment(days.trading_day, timetable.equity_slices_start) as equity_slices_start_at,
    moment(days.trading_day, timetable.slices_start) as slices_start_at,
    moment(days.trading_day, timetable.funding_end) as funding_end_at,
    moment(days.trading_day, timetable.evening_fixing) as evening_fixing_at,
    add_seconds(moment(days.trading_day, timetable.evening_fixing), 60 * timetable.report_delay_minutes)
        as prices_due_at,
    moment(days.trading_day, timetable.settlement_session) as settlement_session_at,
    moment(days.trading_day, timetable.mtm_session) as mtm_session_at,
    timetable.mtm_session as mtm_session_time,
    timetable.margin_call_time,
    timetable.slice_count,
    timetable.slice_step_seconds,
    timetable.funding_step_seconds,
    timetable.days_in_year,
    timetable.margin_call_days,
    timetable.stale_margin_days,
    timetable.largest_position,
    timetable.minimum_clearing_fee,
    timetable.perpetual_exercise_pct,
    timetable.forced_exit_pct,
    timetable.exit_value_gap_pct,
    timetable.npr2_margin_pct
from days
inner join {{ ref('int_timetable') }} as timetable
    on in_force(timetable.valid_from, timetable.valid_to, days.trading_day)
where days.day_role is not null
