-- An instrument settles on a day on which all its assets do. TOD is the first such day from today, TOM the first
-- after today, and SPT the one after TOM. 1W is the first such day from a week after TOM.
-- An LTV trade settles on the TOD date of the day that it states.
with instruments as (
    select * from {{ ref('stg_fx_instruments') }}
),

assets as (
    select instrument, valid_from, base_asset as asset from instruments
    union
    select instrument, valid_from, quote_asset as asset from instruments
    union
    select instrument, valid_from, second_asset as asset from instruments
    where kind = 'basket' and second_asset is not null
),

dates as (
    select
        assets.instrument,
        assets.valid_from,
        calendar.calendar_date,
        bool_and(coalesce(holidays.status = 'working', calendar.is_weekday)) as settles
    from assets
    cross join {{ ref('int_fx_calendar') }} as calendar
    left join {{ ref('int_fx_holidays') }} as holidays
        on assets.asset = holidays.asset and calendar.calendar_date = holidays.calendar_date
    group by assets.instrument, assets.valid_from, calendar.calendar_date
),

next_dates as (
    select
        *,
        min(case when settles then calendar_date end) over (
            partition by instrument, valid_from order by calendar_date rows between 1 following and unbounded following
        ) as next_settlement_day
    from dates
)

select
    today.instrument,
    today.valid_from,
    today.calendar_date,
    today.settles,
    case when today.settles then today.calendar_date else today.next_settlement_day end as tod_date,
    today.next_settlement_day as tom_date,
    tomorrow.next_settlement_day as spt_date,
    case when next_week.settles then next_week.calendar_date else next_week.next_settlement_day end as week_date
from next_dates as today
left join next_dates as tomorrow
    on
        today.instrument = tomorrow.instrument
        and today.valid_from = tomorrow.valid_from
        and today.next_settlement_day = tomorrow.calendar_date
left join next_dates as next_week
    on
        today.instrument = next_week.instrument
        and today.valid_from = next_week.valid_from
        and add_days(today.next_settlement_day, 7) = next_week.calendar_date
