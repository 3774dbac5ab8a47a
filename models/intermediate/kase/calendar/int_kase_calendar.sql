with repos as (
    select max(closing_day) as last_closing_day from {{ ref('stg_kase_trades') }}
),

-- The margins give every date of the book a trading day before it, and room to settle after it.
bounds as (
    select
        add_days(span.earliest_date, -366) as first_date,
        add_days(greatest(span.first_date, span.last_event_date, repos.last_closing_day, run_window.last_day), 366) as last_date
    from {{ ref('int_kase_span') }} as span
    cross join repos
    cross join {{ ref('int_kase_window') }} as run_window
),

offsets as (
    select
        first_date,
        {{ series(0, days_between('first_date', 'last_date')) }} as days_later
    from bounds
),

dates as (
    select add_days(first_date, days_later) as calendar_date from offsets
),

statuses as (
    select
        dates.calendar_date,
        coalesce(listed.status = 'trading', iso_weekday(dates.calendar_date) <= 5) as is_trading
    from dates
    left join {{ ref('stg_kase_calendar') }} as listed on dates.calendar_date = listed.date
)

select
    calendar_date,
    is_trading,
    min(case when is_trading then calendar_date end) over (order by calendar_date desc) as trading_day,
    count(case when is_trading then 1 end) over (order by calendar_date)
    + case when is_trading then 0 else 1 end as day_number
from statuses
