{{ attach_to('ofz_margins') }}

-- Balances hold the margin of the lots due on a later day and no other, so none from T+2's session on.
with days as (
    select trading_day from {{ ref('int_ofz_days') }}
),

still_due as (
    select
        obligations.trading_day,
        obligations.account,
        times(obligations.lots, deliveries.base_margin) as amount
    from {{ ref('ofz_obligations') }} as obligations
    inner join days on obligations.trading_day = days.trading_day
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on obligations.contract = deliveries.contract
    where obligations.trading_day < deliveries.last_delivery_day
),

expected as (
    select
        trading_day,
        account,
        amount as in_balances,
        amount as in_margins
    from still_due
),

blocked as (
    select
        trading_day,
        account,
        delivery_margin as in_balances,
        0 as in_margins
    from {{ ref('balances') }}
    where session = 'mtm'
    union all
    select
        margins.trading_day,
        margins.account,
        0 as in_balances,
        margins.blocked_end as in_margins
    from {{ ref('ofz_margins') }} as margins
    inner join days on margins.trading_day = days.trading_day
)

{{ gaps('expected', 'blocked', ['trading_day', 'account'], ['in_balances', 'in_margins']) }}
