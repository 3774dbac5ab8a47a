with dates as (
    select
        calendar.date as report_date,
        calendar.trading_day,
        calendar.status,
        calendar.is_settlement_day,
        replace(cast(calendar.date as string), '-', '') as stamp,
        times.event,
        moment(calendar.date, times.time) as event_at,
        cast(delays.value * 60 as bigint) as delay_seconds
    from {{ ref('calendar') }} as calendar
    inner join {{ effective(ref('stg_session_times'), ['event']) }} as times
        on in_force(times.valid_from, times.valid_to, calendar.date)
    inner join {{ effective(ref('stg_parameters'), ['parameter']) }} as delays
        on
            delays.parameter = 'report_delay_minutes'
            and in_force(delays.valid_from, delays.valid_to, calendar.date)
    where calendar.date >= {{ regime_start() }}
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
