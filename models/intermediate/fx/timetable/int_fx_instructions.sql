-- A standing order or an early finish falls under the rule for the time that it names, and ends trading then.
-- A request falls under the rule for the time at which it is made. It ends trading at that rule's time or, if the
-- rule has none, when the clearing centre's notice comes.
with days as (
    select * from {{ ref('int_fx_run_days') }}
),

rules as (
    select * from {{ ref('int_fx_rules') }}
),

named_times as (
    select
        days.trading_day,
        orders.member,
        'fx_standing_orders' as input_name,
        'standing_order' as kind,
        moment(days.trading_day, orders.settle_at) as named_time,
        orders.source_file,
        orders.source_line
    from days
    inner join {{ effective(ref('stg_fx_standing_orders'), ['member']) }} as orders
        on in_force(orders.valid_from, orders.valid_to, days.trading_day)
    where orders.settle_at is not null
    union all
    select
        days.trading_day,
        finishes.member,
        'fx_early_finishes' as input_name,
        'early_finish' as kind,
        moment(days.trading_day, finishes.finish_at) as named_time,
        finishes.source_file,
        finishes.source_line
    from days
    inner join {{ effective(ref('stg_fx_early_finishes'), ['member', 'kind']) }} as finishes
        on in_force(finishes.valid_from, finishes.valid_to, days.trading_day)
    where
        finishes.finish_at is not null
        and (finishes.kind = 'standing_order' or finishes.valid_from = days.trading_day)
),

requests as (
    select
        days.trading_day,
        asked.member,
        asked.requested_at,
        case when days.is_whole or asked.notified_at <= days.as_of then asked.notified_at end as notified_at,
        asked.source_file,
        asked.source_line
    from {{ ref('stg_fx_settlement_requests') }} as asked
    inner join days on cast(asked.requested_at as date) = days.trading_day
    where asked.status is null and (days.is_whole or asked.requested_at <= days.as_of)
)

select
    named_times.trading_day,
    named_times.member,
    named_times.input_name,
    named_times.kind,
    named_times.named_time as stated_at,
    rules.rule,
    rules.ends_at,
    cast(named_times.trading_day as timestamp) as known_at,
    named_times.source_file,
    named_times.source_line
from named_times
left join rules on named_times.kind = rules.kind and named_times.named_time = rules.ends_at
union all
select
    requests.trading_day,
    requests.member,
    'fx_settlement_requests' as input_name,
    'request' as kind,
    requests.requested_at as stated_at,
    rules.rule,
    case when rules.rule is not null then coalesce(rules.ends_at, requests.notified_at) end as ends_at,
    case when rules.ends_at is null then requests.notified_at else requests.requested_at end as known_at,
    requests.source_file,
    requests.source_line
from requests
left join rules
    on
        requests.trading_day = rules.trading_day
        and rules.kind = 'request'
        and (rules.requested_after is null or requests.requested_at > rules.requested_after)
        and requests.requested_at <= rules.requested_by
