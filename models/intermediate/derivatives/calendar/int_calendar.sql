with offsets as (
    select {{ series(-731, 7305) }} as days
),

dates as (
    select add_days({{ regime_start() }}, days) as calendar_date
    from offsets
),

statuses as (
    select
        dates.calendar_date,
        listed.status is null as is_assumed,
        coalesce(
            listed.status,
            case when iso_weekday(dates.calendar_date) <= 5 then 'trading' else 'closed' end
        ) as status,
        coalesce(listed.is_settlement_day, true) as may_settle
    from dates
    left join {{ ref('stg_calendar') }} as listed on dates.calendar_date = listed.date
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
