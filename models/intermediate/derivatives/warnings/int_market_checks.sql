-- What the four warnings judged on the dates that are not yet published. None of them looks past a row's own trading
-- day, or a night would differ from a full build. A row belongs to the first cleared day on or after its date.
with judged as (
    select * from {{ ref('int_price_jumps') }}
    union all
    select * from {{ ref('int_off_tick_prices') }}
    union all
    select * from {{ ref('int_unusual_volumes') }}
    union all
    select * from {{ ref('int_stale_quotes') }}
),

cleared_on as (
    select
        calendar.calendar_date,
        min(days.trading_day) as trading_day
    from {{ ref('int_calendar') }} as calendar
    inner join {{ ref('int_derivatives_days') }} as days on calendar.calendar_date <= days.trading_day
    group by calendar.calendar_date
)

select
    cleared_on.trading_day,
    judged.*
from judged
cross join {{ ref('int_start') }} as book_start
left join cleared_on on judged.warned_on = cleared_on.calendar_date
where not book_start.is_resumed or judged.warned_on > book_start.opening_day
