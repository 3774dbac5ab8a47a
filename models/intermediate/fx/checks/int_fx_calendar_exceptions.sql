{{ config(materialized='ephemeral') }}

with legs as (
    select distinct
        trading_day,
        case when tenor = 'LTV' then stated_value_date else trading_day end as counted_from,
        value_date,
        base_asset,
        quote_asset
    from {{ ref('int_fx_trade_legs') }}
),

-- A trade that settles on its own day needs no calendar. Metals are held in Moscow, and have no holidays of their own.
dates as (
    select trading_day, 'value date' as subject, counted_from, value_date as falls_on, base_asset as asset from legs
    where value_date > trading_day and base_asset not in ('GLD', 'SLV', 'PLT', 'PLD')
    union
    select trading_day, 'value date' as subject, counted_from, value_date as falls_on, quote_asset as asset from legs
    where value_date > trading_day
    union
    select
        trading_day, 'deadline for documents' as subject, trading_day as counted_from,
        cast(due_at as date) as falls_on, 'RUB' as asset
    from {{ ref('int_fx_documents') }}
    where timing = 'by'
),

-- A list covers each year that it names, unless it stops in January: that is only the end of the new year's break.
listed_years as (
    select
        holidays.asset,
        year(holidays.date) as listed_year,
        case when month(max(holidays.date)) = 1 then max(holidays.date) end as runs_out_on
    from {{ ref('stg_fx_holidays') }} as holidays
    group by holidays.asset, year(holidays.date)
),

assumed_holidays as (
    select * from {{ ref('int_fx_holidays') }}
    where is_assumed and iso_weekday(calendar_date) <= 5
),

doubts as (
    select
        dates.*,
        listed_years.asset is null or coalesce(dates.falls_on > listed_years.runs_out_on, false) as has_run_out,
        assumed_holidays.calendar_date as assumed_holiday
    from dates
    left join listed_years on dates.asset = listed_years.asset and year(dates.falls_on) = listed_years.listed_year
    left join assumed_holidays
        on
            dates.asset = assumed_holidays.asset
            and assumed_holidays.calendar_date between dates.counted_from and dates.falls_on
)

select
    trading_day,
    'calendar_assumed' as kind,
    asset as instrument,
    concat(subject, ' ', falls_on) as reference,
    concat('The ', subject, ' ', falls_on, ' rests on an assumed calendar: ', case
        when has_run_out then concat('fx_holidays does not list the holidays of ', asset, ' that far.')
        else concat(max(assumed_holiday), ' is taken for a holiday of ', asset, ', though fx_holidays omits it.')
    end) as message
from doubts
where has_run_out or assumed_holiday is not null
group by trading_day, subject, falls_on, asset, has_run_out
union all
select distinct
    legs.trading_day,
    'no_holidays' as kind,
    cast(null as string) as instrument,
    cast(null as string) as reference,
    'fx_holidays has no row for this year, so value dates skip only weekends and the shipped holidays.' as message
from legs
left join listed_years on year(legs.trading_day) = listed_years.listed_year
where listed_years.asset is null
union all
select
    run.next_day as trading_day,
    'row_ahead' as kind,
    cast(null as string) as instrument,
    concat(events.input_name, ' ', events.row_key) as reference,
    concat(
        'Rows of ', events.input_name, ' dated ', events.dated_on, ' are not cleared (', events.row_count, ', such as ',
        events.row_key, '): ', case
            when events.dated_on > cast(run.clock as date) then 'that day has not come. Check the date.'
            else concat(run.next_day, ' has no business. Check the date, or name the last day to clear with --through.')
        end
    ) as message
from {{ ref('int_fx_event_days') }} as events
cross join {{ ref('int_fx_window') }} as run
where
    run.clock is not null
    and events.is_business
    and coalesce(events.dated_on > coalesce(cast(run.as_of as date), run.last_day), true)
