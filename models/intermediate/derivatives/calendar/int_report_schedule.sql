{{ config(materialized='ephemeral') }}

-- Prices and report packages are due a set time after their session. A weekend session's report is due the next day.
with dates as (
    select
        calendar.calendar_date as report_date,
        calendar.trading_day,
        calendar.status,
        calendar.is_settlement_day,
        replace(cast(calendar.calendar_date as string), '-', '') as stamp,
        times.event,
        moment(calendar.calendar_date, times.time) as event_at,
        cast(delays.value * 60 as bigint) as delay_seconds
    from {{ ref('int_calendar') }} as calendar
    inner join {{ effective(ref('stg_session_times'), ['event']) }} as times
        on in_force(times.valid_from, times.valid_to, calendar.calendar_date)
    inner join {{ effective(ref('stg_parameters'), ['parameter']) }} as delays
        on
            delays.parameter = 'report_delay_minutes'
            and in_force(delays.valid_from, delays.valid_to, calendar.calendar_date)
    where calendar.calendar_date >= {{ regime_start() }}
),

after_sessions as (
    select
        *,
        'settlement_prices' as deliverable,
        null as file_name
    from dates
    where event = 'evening_fixing' and status = 'trading'
    union all
    select
        *,
        'SETTLE' as deliverable,
        'SETTLE' || stamp || '.zip' as file_name
    from dates
    where event = 'settlement_session' and is_settlement_day
    union all
    select
        *,
        'FO' as deliverable,
        'FO' || stamp || '_2.zip' as file_name
    from dates
    where event = 'mtm_session' and status = 'trading'
)

select
    report_date,
    trading_day,
    deliverable,
    file_name,
    event_at as session_at,
    add_seconds(event_at, delay_seconds) as due_at
from after_sessions
union all
select
    report_date,
    trading_day,
    'EXCHANGEHLD' as deliverable,
    'EXCHANGEHLD' || stamp || '.zip' as file_name,
    null as session_at,
    event_at + interval '1' day as due_at
from dates
where event = 'weekend_report_deadline' and status = 'weekend_session'
