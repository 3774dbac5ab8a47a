{{ config(materialized='view') }}

select
    calendar.trading_day,
    calendar.previous_trading_day,
    calendar.next_trading_day,
    moment(calendar.trading_day, timetable.mtm_session) as ends_at
from {{ ref('int_calendar') }} as calendar
inner join {{ ref('int_timetable') }} as timetable
    on in_force(timetable.valid_from, timetable.valid_to, calendar.trading_day)
where calendar.status = 'trading'
