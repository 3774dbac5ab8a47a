with instruments as (
    select * from {{ ref('stg_fx_instruments') }}
),

assets as (
    select
        instrument,
        valid_from,
        base_asset as asset
    from instruments
    union
    select
        instrument,
        valid_from,
        quote_asset as asset
    from instruments
    union
    select
        instrument,
        valid_from,
        second_asset as asset
    from instruments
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
    left join {{ ref('stg_fx_holidays') }} as holidays
        on assets.asset = holidays.asset and calendar.calendar_date = holidays.date
    group by assets.instrument, assets.valid_from, calendar.calendar_date
),

following_days as (
    select
        *,
        min(case when settles then calendar_date end) over (
            partition by instrument, valid_from order by calendar_date rows between 1 following and unbounded following
        ) as next_settlement_day
    from dates
)

select
    *,
    case when settles then calendar_date else next_settlement_day end as first_settlement_day
from following_days
