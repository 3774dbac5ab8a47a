-- Which dates trade and settle. A date that the calendar lists is what it says. Any other is assumed to trade if it
-- has a 19:00 published price, or if it is a weekday other than a fixed holiday.
with offsets as (
    -- From two years before the Unified Trading Session to twenty years after its start.
    select {{ series(-731, 7305) }} as days
),

dates as (
    select add_days({{ regime_start() }}, days) as calendar_date
    from offsets
),

priced as (
    select distinct trading_day from {{ ref('stg_published_prices') }}
    where fixing = '19:00'
),

statuses as (
    select
        dates.calendar_date,
        listed.status is null as is_assumed,
        case
            when listed.status is not null then listed.status
            when priced.trading_day is not null then 'trading'
            when iso_weekday(dates.calendar_date) <= 5 and holidays.holiday is null then 'trading'
            else 'closed'
        end as status,
        coalesce(listed.is_settlement_day, true) as may_settle
    from dates
    left join {{ ref('stg_calendar') }} as listed on dates.calendar_date = listed.date
    left join priced on dates.calendar_date = priced.trading_day
    left join {{ ref('fixed_holidays_shipped') }} as holidays
        on
            month(dates.calendar_date) = cast(holidays.month_number as int)
            and day(dates.calendar_date) = cast(holidays.day_number as int)
),

marked as (
    select
        *,
        case when status = 'trading' then calendar_date end as trading_date,
        case when status = 'trading' and may_settle then calendar_date end as settlement_date
    from statuses
)

select
    calendar_date,
    status,
    is_assumed,
    settlement_date is not null as is_settlement_day,
    count(trading_date) over (order by calendar_date) as trading_day_number,
    min(trading_date) over (order by calendar_date desc) as trading_day,
    min(settlement_date) over (order by calendar_date desc) as settlement_day,
    max(trading_date) over (
        order by calendar_date rows between unbounded preceding and 1 preceding
    ) as previous_trading_day,
    min(trading_date) over (
        order by calendar_date desc rows between unbounded preceding and 1 preceding
    ) as next_trading_day,
    min(settlement_date) over (
        order by calendar_date desc rows between unbounded preceding and 1 preceding
    ) as next_settlement_day
from marked
