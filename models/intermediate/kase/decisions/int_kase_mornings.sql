-- Each morning's balance as it would be with no decision taken in this run: the opening state plus earlier flows.
with opening as (
    select opening.account, opening.asset, opening.amount
    from {{ ref('stg_kase_opening_balances') }} as opening
    cross join {{ ref('int_kase_span') }} as span
    where span.resumes_after is null
    union all
    select account, asset, closing_balance as amount from {{ carried('kase_balances') }}
),

mentioned as (
    select account, asset from opening
    union
    select account, asset from {{ ref('int_kase_flows') }}
    union
    select account, asset from {{ ref('int_kase_holds') }}
    union
    select account, asset from {{ ref('stg_kase_withdrawal_instructions') }}
    union
    -- Any account may come to owe interest.
    select account, 'KZT' as asset from {{ ref('stg_kase_accounts') }}
),

booked as (
    select due_day, account, asset, sum(amount) as amount
    from {{ ref('int_kase_flows') }}
    where booked_at is not null
    group by due_day, account, asset
)

select
    days.trading_day,
    mentioned.account,
    mentioned.asset,
    money(coalesce(opening.amount, 0) + coalesce(sum(booked.amount) over (
        partition by mentioned.account, mentioned.asset order by days.trading_day
        rows between unbounded preceding and 1 preceding
    ), 0)) as balance
from mentioned
inner join {{ ref('stg_kase_accounts') }} as accounts on mentioned.account = accounts.account
cross join {{ ref('int_kase_run_days') }} as days
left join opening on mentioned.account = opening.account and mentioned.asset = opening.asset
left join booked
    on days.trading_day = booked.due_day and mentioned.account = booked.account and mentioned.asset = booked.asset
