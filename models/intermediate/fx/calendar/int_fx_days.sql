select
    calendar.calendar_date as trading_day,
    lag(calendar.calendar_date) over (order by calendar.calendar_date) as previous_day,
    calendar.next_working_day,
    calendar.is_market_open,
    long_pauses.trading_day is not null as has_long_pause
from {{ ref('int_fx_calendar') }} as calendar
inner join {{ ref('int_fx_window') }} as run on calendar.calendar_date <= run.last_day
left join {{ ref('int_fx_event_days') }} as events on calendar.calendar_date = events.event_day
left join {{ ref('stg_fx_long_pauses') }} as long_pauses on calendar.calendar_date = long_pauses.trading_day
-- What happens on a closed day is a fact too, so that day is cleared.
where calendar.is_market_open or events.event_day is not null
