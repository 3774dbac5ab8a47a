-- The market opens Monday to Friday and on Russia's working weekends, unless fx_calendar says otherwise. It is taken
-- to close on the main Russian holidays, except one on which business was done.
-- A working day is an open day on which the rouble settles.
with events as (
    select dated_on, bool_or(is_business) as has_business
    from {{ ref('int_fx_event_days') }}
    group by dated_on
),

starts as (
    select min(dated_on) as starts_on from events
    union all
    select min(trading_day) as starts_on from {{ carried('cleared_days') }}
    where market = 'fx'
),

reach as (
    select
        greatest(
            (select min(starts.starts_on) from starts),
            case when run.first_day is not null then least(run.first_day, run.published_through) end
        ) as first_date,
        greatest(
            run.through,
            run.published_through,
            cast(run.published_as_of as date),
            least((select max(events.dated_on) from events), cast(run.clock as date))
        ) as last_date
    from {{ ref('int_run') }} as run
    where run.market = 'fx'
),

-- The dates run 400 days further, which is enough for a value date a year away.
span as (
    select first_date, greatest(days_between(first_date, last_date), 0) + 400 as days_ahead
    from reach
    where first_date is not null
),

steps as (
    select first_date, {{ series(0, 'days_ahead') }} as step from span
),

dates as (
    select add_days(first_date, step) as calendar_date from steps
),

closes as (
    select dates.calendar_date, max(moment(dates.calendar_date, rules.ends_at)) as closes_at
    from dates
    inner join {{ effective(ref('stg_fx_timetable'), ['rule']) }} as rules
        on in_force(rules.valid_from, rules.valid_to, dates.calendar_date)
    where rules.kind = 'session' and rules.status is null
    group by dates.calendar_date
),

classified as (
    select
        dates.calendar_date,
        iso_weekday(dates.calendar_date) <= 5 as is_weekday,
        events.dated_on is not null as has_events,
        coalesce(events.has_business, false) as has_business,
        case
            when listed.status is not null then listed.status = 'trading'
            when roubles.closes_market and not coalesce(events.has_business, false) then false
            else iso_weekday(dates.calendar_date) <= 5 or coalesce(roubles.status = 'working', false)
        end as is_market_open,
        coalesce(roubles.status = 'holiday', false) as is_russian_holiday,
        coalesce(closes.closes_at, cast(dates.calendar_date as timestamp)) as closes_at
    from dates
    left join events on dates.calendar_date = events.dated_on
    left join closes on dates.calendar_date = closes.calendar_date
    left join {{ ref('stg_fx_calendar') }} as listed on dates.calendar_date = listed.date
    left join {{ ref('int_fx_holidays') }} as roubles
        on dates.calendar_date = roubles.calendar_date and roubles.asset = 'RUB'
)

select
    calendar_date,
    is_weekday,
    is_market_open,
    is_market_open and not is_russian_holiday as is_working_day,
    -- What happens on a closed day is a fact too, so that day is cleared.
    is_market_open or has_events as is_to_clear,
    has_business,
    closes_at,
    min(case when is_market_open and not is_russian_holiday then calendar_date end) over (
        order by calendar_date rows between 1 following and unbounded following
    ) as next_working_day
from classified
