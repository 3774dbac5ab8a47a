with span as (
    select
        min(calendar.calendar_date) as first_date,
        max(calendar.calendar_date) as last_date
    from {{ ref('int_calendar') }} as calendar
    cross join {{ ref('int_derivatives_window') }} as run_window
    where
        not calendar.is_assumed
        or calendar.calendar_date between run_window.last_day and add_days(run_window.last_day, 31)
)

select
    calendar.calendar_date as date,
    calendar.status,
    calendar.is_settlement_day,
    calendar.is_assumed,
    calendar.trading_day,
    calendar.previous_trading_day,
    calendar.next_settlement_day
from {{ ref('int_calendar') }} as calendar
inner join span on calendar.calendar_date between span.first_date and span.last_date
