-- The days that this run works out: the whole ones, and the open day up to `as_of`.
select
    calendar.calendar_date as trading_day,
    lag(calendar.calendar_date) over (order by calendar.calendar_date) as previous_day,
    calendar.next_working_day,
    calendar.is_market_open,
    calendar.closes_at,
    long_pauses.trading_day is not null as has_long_pause,
    calendar.calendar_date <> run.next_day as is_whole,
    run.as_of
from {{ ref('int_fx_calendar') }} as calendar
inner join {{ ref('int_fx_window') }} as run
    on calendar.calendar_date <= coalesce(cast(run.as_of as date), run.last_day)
left join {{ ref('stg_fx_long_pauses') }} as long_pauses on calendar.calendar_date = long_pauses.trading_day
where calendar.is_to_clear and coalesce(calendar.calendar_date >= run.first_day, true)
