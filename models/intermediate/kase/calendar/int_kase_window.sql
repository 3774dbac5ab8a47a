-- How far this run clears: whole days through `last_day`, then the day after it up to the moment `as_of`.
-- Unless the run is told where to end, a day is whole once it is over and has its closing prices, and no day is
-- passed that has no data at all or awaits an input.
-- Today is then cleared up to the clock. Nothing published is taken back.
with run as (
    select * from {{ ref('int_run') }}
    where market = 'kase'
),

-- A book of money alone needs no prices, so any event closes its day.
data_days as (
    select
        calendar.trading_day,
        bool_or(calendar.is_trading and (dated.input_name = 'kase_prices' or not span.has_prices)) as has_closing_data
    from {{ ref('int_kase_dated_rows') }} as dated
    inner join {{ ref('int_kase_calendar') }} as calendar on dated.dated_on = calendar.calendar_date
    cross join {{ ref('int_kase_span') }} as span
    group by calendar.trading_day
),

awaiting as (
    select distinct trading_day from {{ ref('int_arrivals') }}
    where market = 'kase' and awaited is not null
),

days as (
    select
        timetable.*,
        data_days.has_closing_data,
        data_days.trading_day is null as is_empty,
        awaiting.trading_day is not null as awaits_input
    from {{ ref('int_kase_timetable') }} as timetable
    inner join {{ ref('int_kase_span') }} as span on timetable.trading_day >= span.first_date
    left join data_days on timetable.trading_day = data_days.trading_day
    left join awaiting on timetable.trading_day = awaiting.trading_day
),

gap as (
    select
        min(days.trading_day) as first_waiting_day,
        min(case when days.is_empty then days.trading_day end) as first_empty_day
    from days
    cross join run
    where
        (days.is_empty or days.awaits_input)
        and coalesce(days.trading_day > greatest(run.through, run.published_through), true)
),

whole_days as (
    select max(days.trading_day) as last_day
    from days
    cross join run
    cross join gap
    where
        days.trading_day <= run.published_through
        or case
            when run.through_at is not null then days.day_end <= run.through_at
            when run.through is not null then days.trading_day <= run.through
            else
                days.day_end <= run.clock and days.has_closing_data
                and coalesce(days.trading_day < gap.first_waiting_day, true)
        end
),

following as (
    select min(days.trading_day) as next_day
    from days
    inner join whole_days on coalesce(days.trading_day > whole_days.last_day, true)
),

wanted as (
    select
        days.opens_at,
        days.day_end,
        greatest(
            run.through_at,
            case when run.through is null and run.clock < days.closes_at then run.clock end,
            run.published_as_of
        ) as as_of
    from days
    inner join following on days.trading_day = following.next_day
    cross join run
)

select
    run.first_day,
    whole_days.last_day,
    -- The day's end waits for its prices, however late it is.
    case when wanted.as_of >= wanted.opens_at then least(wanted.as_of, add_seconds(wanted.day_end, -1)) end as as_of,
    following.next_day,
    gap.first_empty_day
from run
cross join whole_days
cross join following
cross join gap
left join wanted on true
