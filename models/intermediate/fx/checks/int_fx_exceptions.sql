with breaches as (
    select
        trading_day,
        'trade' as subject,
        member,
        instrument,
        trade_id as reference,
        traded_at as made_at,
        verdict,
        item
    from {{ ref('fx_trade_verdicts') }}
    where not is_allowed
    union all
    select
        trading_day,
        'order' as subject,
        member,
        instrument,
        order_id as reference,
        placed_at as made_at,
        verdict,
        item
    from {{ ref('fx_order_verdicts') }}
    where not is_allowed
),

out_of_hours as (
    select
        trading_day,
        subject || '_out_of_hours' as kind,
        member as account,
        instrument,
        reference,
        'The ' || subject || ' was made at ' || {{ format_moment('made_at', '%H:%M:%S') }} || ', ' || case verdict
            when 'too_early' then 'before trading opened'
            when 'too_late' then 'after trading ended'
            when 'paused' then 'during a pause'
            when 'holiday' then 'on a holiday of one of its assets'
            when 'market_closed' then 'on a day when the market is closed'
            else 'but the instrument is not listed in that mode'
        end || coalesce(' (item ' || item || ').', '.') as message
    from breaches
),

idle_requests as (
    select
        trading_day,
        case when rule is null then 'request_too_late' else 'request_without_notice' end as kind,
        member as account,
        cast(null as string) as instrument,
        {{ format_moment('stated_at', '%H:%M:%S') }} as reference,
        'The request for early settlement changes nothing: ' || case
            when rule is null then 'the timetable takes none at that time.'
            else 'the notice of the clearing centre has not come.'
        end as message
    from {{ ref('int_fx_instructions') }}
    where kind = 'request' and ends_at is null
),

-- A swap may state the date of either leg.
moved_dates as (
    select
        trading_day,
        'value_date_differs' as kind,
        cast(null as string) as account,
        cast(null as string) as instrument,
        trade_id as reference,
        'The trade states ' || cast(stated_value_date as string) || ', but by fx_holidays it settles on '
        || cast(max(value_date) as string) || '.' as message
    from {{ ref('int_fx_trade_legs') }}
    where stated_value_date is not null
    group by trading_day, trade_id, stated_value_date
    having not bool_or(value_date = stated_value_date)
),

assumed_calendars as (
    select distinct
        trades.trading_day,
        'no_holidays' as kind,
        cast(null as string) as account,
        cast(null as string) as instrument,
        cast(null as string) as reference,
        'fx_holidays has no row for this year, so value dates skip weekends only.' as message
    from {{ ref('int_fx_trades') }} as trades
    where not exists (
        select 1 from {{ ref('stg_fx_holidays') }} as holidays
        where year(holidays.date) = year(trades.trading_day)
    )
),

events as (
    select * from out_of_hours
    union all
    select * from idle_requests
    union all
    select * from moved_dates
    union all
    select * from assumed_calendars
)

select
    *,
    money(0) as amount
from events
