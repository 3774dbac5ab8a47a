-- Whole years, from that of the first day booked to the one after the last, so that days due are there too.
with cleared as (
    select
        market,
        trading_day
    from {{ carried('cleared_days') }}
    union
    select
        market,
        trading_day
    from {{ ref('cleared_days') }}
),

booked as (
    select trading_day from cleared
    union
    select trading_day from {{ ref('journal') }}
),

span as (
    select
        make_date(year(min(trading_day)), 1, 1) as first_date,
        days_between(make_date(year(min(trading_day)), 1, 1), make_date(year(max(trading_day)) + 1, 12, 31)) as days
    from booked
),

offsets as (
    select
        first_date,
        {{ series(0, 'days') }} as days_later
    from span
),

dates as (
    select add_days(first_date, days_later) as calendar_date from offsets
)

select
    dates.calendar_date as date,
    cast(year(dates.calendar_date) as bigint) as year,
    cast(quarter(dates.calendar_date) as bigint) as quarter,
    month_of(dates.calendar_date) as month,
    add_days(dates.calendar_date, 1 - iso_weekday(dates.calendar_date)) as week,
    iso_weekday(dates.calendar_date) as weekday,
    count(case when cleared.market = 'derivatives' then 1 end) > 0 as is_derivatives_day,
    count(case when cleared.market = 'ofz' then 1 end) > 0 as is_ofz_day,
    count(case when cleared.market = 'kase' then 1 end) > 0 as is_kase_day,
    count(case when cleared.market = 'fx' then 1 end) > 0 as is_fx_day
from dates
left join cleared on dates.calendar_date = cleared.trading_day
group by dates.calendar_date
