-- Where the run ends. By default its last whole day is the last that is over by the clock and has its closing data,
-- short of the first trading day that has no data at all or awaits an input. The next trading day is open, and is
-- cleared as far as the clock, if it is today's, or has begun and is late.
-- An end that the user names replaces both. Neither goes back before what is published.
with run as (
    select
        run.*,
        book_start.first_day as first_book_day,
        case when run.through is null then run.clock else run.through_at end as asked_at
    from {{ ref('int_run') }} as run
    cross join {{ ref('int_start') }} as book_start
    where run.market = 'derivatives'
),

delivered as (
    select
        trading_day,
        bool_or(is_closing_data) as has_closing_data,
        bool_or(input_name in ('trades', 'cash_movements')) as has_business
    from {{ ref('int_data_dates') }}
    group by trading_day
),

awaiting as (
    select distinct trading_day from {{ ref('int_arrivals') }}
    where market = 'derivatives' and awaited is not null
),

days as (
    select
        calendar.*,
        delivered.trading_day is not null as has_data,
        delivered.has_closing_data,
        delivered.has_business,
        awaiting.trading_day is not null as awaits_input
    from {{ ref('int_derivatives_trading_days') }} as calendar
    left join delivered on calendar.trading_day = delivered.trading_day
    left join awaiting on calendar.trading_day = awaiting.trading_day
),

gap as (
    select
        min(days.trading_day) as first_waiting_day,
        min(case when not days.has_data then days.trading_day end) as first_empty_day
    from days
    cross join run
    where
        (not days.has_data or days.awaits_input)
        and days.trading_day >= run.first_book_day
        and coalesce(days.trading_day > greatest(run.published_through, run.through), true)
),

whole as (
    select max(days.trading_day) as last_day
    from days
    cross join run
    cross join gap
    where
        days.trading_day <= run.published_through
        or coalesce(days.trading_day >= run.first_book_day, true) and case
            when run.through_at is not null then days.ends_at <= run.through_at
            when run.through is not null then days.trading_day <= run.through
            else
                days.ends_at <= run.clock
                and days.has_closing_data
                and coalesce(days.trading_day < gap.first_waiting_day, true)
        end
),

next_day as (
    select
        min(days.trading_day) as trading_day,
        min(days.previous_trading_day) as previous_trading_day,
        min(days.next_trading_day) as next_trading_day,
        min(days.ends_at) as ends_at,
        min_by(coalesce(days.has_business, false), days.trading_day) as has_business
    from days
    cross join run
    cross join whole
    where days.trading_day >= run.first_book_day and coalesce(days.trading_day > whole.last_day, true)
),

moments as (
    select asked_at as reached_at from run
    union all
    select published_as_of as reached_at from run
),

-- A day whose data is late stays a second short of its last step. One of long ago that never opened stays shut.
open_day as (
    select max(least(moments.reached_at, add_seconds(next_day.ends_at, -1))) as as_of
    from moments
    cross join next_day
    cross join run
    where
        cast(moments.reached_at as date) > next_day.previous_trading_day
        and (
            cast(moments.reached_at as date) <= next_day.trading_day
            or cast(moments.reached_at as date) <= next_day.next_trading_day and next_day.has_business
            or cast(run.published_as_of as date) > next_day.previous_trading_day
        )
),

-- If business has gone on since, its limits go on to the clock.
overrun as (
    select max(run.asked_at) as overrun_to
    from days
    cross join run
    cross join next_day
    where
        days.has_business
        and days.trading_day > next_day.trading_day
        and days.previous_trading_day < cast(run.asked_at as date)
)

select
    run.first_day,
    whole.last_day,
    open_day.as_of,
    case when open_day.as_of is not null then overrun.overrun_to end as overrun_to,
    next_day.trading_day as next_day,
    gap.first_empty_day,
    run.through is null as is_default_end,
    greatest(run.asked_at, open_day.as_of) as asked_at,
    run.book as chosen_book
from run
cross join gap
cross join whole
cross join next_day
cross join open_day
cross join overrun
