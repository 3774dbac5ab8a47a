-- Monday to Friday trade, unless the calendar says otherwise. A closed date belongs to the next trading day.
-- A year is assumed until the calendar lists one of its dates for certain.
with repos as (
    select max(closing_day) as last_closing_day from {{ ref('stg_kase_trades') }}
),

-- A year on either side gives every date of the book a trading day before it, and room to settle after it.
bounds as (
    select
        add_days(span.earliest_date, -366) as first_date,
        add_days(greatest(
            span.first_date, least(span.last_row_date, cast(run.clock as date)),
            repos.last_closing_day, run.through, run.published_through
        ), 366) as last_date
    from {{ ref('int_kase_span') }} as span
    cross join repos
    cross join {{ ref('int_run') }} as run
    where run.market = 'kase'
),

lengths as (
    select first_date, days_between(first_date, last_date) as days_in_all from bounds
),

offsets as (
    select first_date, {{ series(0, 'days_in_all') }} as days_later from lengths
),

dates as (
    select add_days(first_date, days_later) as calendar_date from offsets
),

known_years as (
    select distinct year(listed.date) as known_year from {{ ref('stg_kase_calendar') }} as listed
    where listed.is_assumed is not true
),

statuses as (
    select
        dates.calendar_date,
        coalesce(listed.status = 'trading', iso_weekday(dates.calendar_date) <= 5) as is_trading,
        known_years.known_year is null as is_assumed
    from dates
    left join {{ ref('stg_kase_calendar') }} as listed on dates.calendar_date = listed.date
    left join known_years on year(dates.calendar_date) = known_years.known_year
)

select
    calendar_date,
    is_trading,
    is_assumed,
    min(case when is_trading then calendar_date end) over (order by calendar_date desc) as trading_day,
    count(case when is_trading then 1 end) over (order by calendar_date)
    + case when is_trading then 0 else 1 end as day_number
from statuses
