with breaches as (
    select
        verdicts.trading_day,
        'trade' as subject,
        -- All members open together, so a trade before the opening is laid to its buyer.
        case
            when verdicts.verdict = 'too_early' then coalesce(trades.buyer_member, trades.seller_member)
            else verdicts.member
        end as member,
        verdicts.instrument,
        verdicts.trade_id as reference,
        verdicts.traded_at as made_at,
        verdicts.verdict,
        verdicts.item
    from {{ ref('int_fx_trade_verdicts') }} as verdicts
    inner join {{ ref('int_fx_trades') }} as trades on verdicts.trade_id = trades.trade_id
    where not verdicts.is_allowed
    union all
    select
        trading_day, 'order' as subject, member, instrument, order_id as reference, placed_at as made_at, verdict, item
    from {{ ref('int_fx_order_verdicts') }}
    where not is_allowed
),

out_of_hours as (
    select
        trading_day,
        concat(subject, '_out_of_hours') as kind,
        member as account,
        instrument,
        reference,
        concat('The ', subject, ' was made at ', {{ format_moment('made_at', '%H:%M:%S') }}, ', ', case verdict
            when 'too_early' then 'before trading opened.'
            when 'too_late' then concat('after trading ended (item ', item, ').')
            when 'paused' then concat('during a pause (item ', item, ').')
            when 'holiday' then 'but a holiday of one of its assets shuts the instrument.'
            when 'market_closed' then 'on a day when the market is closed.'
            else 'but the instrument is not listed in that mode.'
        end) as message
    from breaches
),

-- Until the day is over, a notice may still come.
idle_requests as (
    select
        requests.trading_day,
        case when requests.rule is null then 'request_too_late' else 'request_without_notice' end as kind,
        requests.member as account,
        cast(null as string) as instrument,
        {{ format_moment('requests.stated_at', '%H:%M:%S') }} as reference,
        concat('The request for early settlement changes nothing: ', case
            when requests.rule is null then 'the timetable takes none at that time.'
            else 'the notice of the clearing centre has not come.'
        end) as message
    from {{ ref('int_fx_instructions') }} as requests
    inner join {{ ref('int_fx_run_days') }} as days on requests.trading_day = days.trading_day
    where requests.kind = 'request' and requests.ends_at is null and (requests.rule is null or days.is_whole)
),

events as (
    select * from out_of_hours
    union all
    select * from idle_requests
    union all
    select trading_day, kind, cast(null as string) as account, instrument, reference, message
    from {{ ref('int_fx_calendar_exceptions') }}
)

select
    *,
    money(0) as amount
from events
