with opening as (
    select
        opening.account,
        opening.asset,
        opening.amount
    from {{ ref('stg_kase_opening_balances') }} as opening
    cross join {{ ref('int_kase_span') }} as span
    where span.resumes_after is null
    union all
    select
        account,
        asset,
        closing_balance as amount
    from {{ carried('kase_balances') }}
),

mentioned as (
    {% for relation in [
        'opening', ref('int_kase_flows'), ref('int_kase_holds'), ref('stg_kase_withdrawal_instructions')
    ] -%}
        select
            account,
            asset
        from {{ relation }}
        union
    {% endfor -%}
    -- Any account may come to owe interest.
    select
        account,
        'KZT' as asset
    from {{ ref('stg_kase_accounts') }}
),

booked as (
    select
        due_day,
        account,
        asset,
        sum(amount) as amount
    from {{ ref('int_kase_flows') }}
    where booked_at is not null
    group by due_day, account, asset
),

running as (
    select
        days.trading_day,
        mentioned.account,
        mentioned.asset,
        opening.amount as opening_amount,
        sum(booked.amount) over (
            partition by mentioned.account, mentioned.asset order by days.trading_day
            rows between unbounded preceding and 1 preceding
        ) as booked_earlier
    from mentioned
    inner join {{ ref('stg_kase_accounts') }} as accounts on mentioned.account = accounts.account
    cross join {{ ref('int_kase_days') }} as days
    left join opening on mentioned.account = opening.account and mentioned.asset = opening.asset
    left join booked
        on days.trading_day = booked.due_day and mentioned.account = booked.account and mentioned.asset = booked.asset
)

select
    trading_day,
    account,
    asset,
    money(coalesce(opening_amount, 0) + coalesce(booked_earlier, 0)) as balance
from running
