-- The known calendar, and the assumed one as far as a month past the last cleared day.
with span as (
    select
        min(calendar.calendar_date) as first_date,
        max(calendar.calendar_date) as last_date
    from {{ ref('int_calendar') }} as calendar
    cross join {{ ref('int_derivatives_window') }} as run_window
    where
        not calendar.is_assumed
        or days_between(coalesce(run_window.last_day, run_window.next_day), calendar.calendar_date) between 0 and 31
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
