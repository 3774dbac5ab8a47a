-- How far this run clears. A day is whole from its close; `as_of` is a moment within the day after the last whole one.
-- With no end named, the run follows the clock, and stops before the first working day that awaits an input, or has
-- no business and no file of trades to say so.
with run as (
    select * from {{ ref('int_run') }}
    where market = 'fx'
),

arrivals as (
    select
        trading_day,
        bool_or(input_name = 'fx_trades' and is_covered) as has_trades_file,
        count(awaited) > 0 as awaits_input
    from {{ ref('int_arrivals') }}
    where market = 'fx'
    group by trading_day
),

days as (
    select
        calendar.*,
        calendar.has_business or coalesce(arrivals.has_trades_file, false) as has_arrived,
        coalesce(arrivals.awaits_input, false) as awaits_input
    from {{ ref('int_fx_calendar') }} as calendar
    left join arrivals on calendar.calendar_date = arrivals.trading_day
    where calendar.is_to_clear
),

business as (
    select min(calendar_date) as began_on from days
    where has_business
),

gap as (
    select min(days.calendar_date) as first_waiting_day
    from days
    cross join run
    cross join business
    where
        days.is_working_day
        and (not days.has_arrived or days.awaits_input)
        and coalesce(days.calendar_date > run.published_through, days.calendar_date >= business.began_on)
),

arrived as (
    select max(days.calendar_date) as arrived_through
    from days
    cross join run
    cross join gap
    where
        days.has_arrived
        and days.calendar_date <= cast(run.clock as date)
        and coalesce(days.calendar_date < gap.first_waiting_day, true)
),

judged as (
    select
        days.calendar_date,
        coalesce(
            days.calendar_date <= run.published_through
            or days.calendar_date < cast(run.published_as_of as date)
            or case
                when run.through_at is not null then days.closes_at <= run.through_at
                when run.through is not null then days.calendar_date <= run.through
                else days.calendar_date <= arrived.arrived_through and days.closes_at <= run.clock
            end,
            false
        ) as is_whole
    from days
    cross join run
    cross join arrived
),

ends as (
    select
        max(case when is_whole then calendar_date end) as last_day,
        min(case when not is_whole then calendar_date end) as next_day
    from judged
),

moments as (
    select case when through is null then clock else through_at end as reached_at from run
    union all
    select published_as_of as reached_at from run
),

-- A day that is over but has no business stays open, a second short of its close.
open_day as (
    select max(least(moments.reached_at, add_seconds(days.closes_at, -1))) as as_of
    from moments
    inner join ends on cast(moments.reached_at as date) = ends.next_day
    inner join days on ends.next_day = days.calendar_date
)

select
    run.first_day,
    greatest(ends.last_day, run.published_through) as last_day,
    open_day.as_of,
    ends.next_day,
    -- Null when the user named the end, as nothing then waits for data.
    case when run.through is null then run.clock end as clock
from run
cross join ends
cross join open_day
