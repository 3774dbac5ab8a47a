with starts as (
    select min(event_day) as starts_on from {{ ref('int_fx_event_days') }}
    union all
    select min(trading_day) as starts_on from {{ carried('cleared_days') }}
    where market = 'fx'
),

-- The dates run on past the window, far enough for a value date a year away.
span as (
    select
        greatest(min(starts.starts_on), run.first_day) as first_day,
        add_days(run.last_day, 400) as horizon
    from starts
    cross join {{ ref('int_fx_window') }} as run
    where starts.starts_on is not null
    group by run.first_day, run.last_day
),

steps as (
    select
        first_day,
        {{ series(0, days_between('first_day', 'horizon')) }} as step
    from span
),

dates as (
    select add_days(first_day, step) as calendar_date from steps
),

classified as (
    select
        dates.calendar_date,
        iso_weekday(dates.calendar_date) <= 5 as is_weekday,
        coalesce(calendar.status = 'trading', iso_weekday(dates.calendar_date) <= 5) as is_market_open,
        coalesce(roubles.status = 'holiday', false) as is_russian_holiday
    from dates
    left join {{ ref('stg_fx_calendar') }} as calendar on dates.calendar_date = calendar.date
    left join {{ ref('stg_fx_holidays') }} as roubles on dates.calendar_date = roubles.date and roubles.asset = 'RUB'
)

select
    calendar_date,
    is_weekday,
    is_market_open,
    min(case when is_market_open and not is_russian_holiday then calendar_date end) over (
        order by calendar_date rows between 1 following and unbounded following
    ) as next_working_day
from classified
