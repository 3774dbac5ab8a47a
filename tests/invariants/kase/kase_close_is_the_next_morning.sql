with days as (
    select * from {{ ref('int_kase_days') }}
),

closes as (
    {% for balances in [ref('kase_balances'), carried('kase_balances')] %}
        select
            days.trading_day,
            balances.account,
            balances.asset,
            balances.closing_balance as amount
        from {{ balances }} as balances
        inner join days on cast(add_days(balances.trading_day, 1) as timestamp) = days.opens_at
        union all
    {% endfor %}
    select
        trading_day,
        account,
        asset,
        amount
    from {{ ref('journal') }}
    where market = 'kase' and event = 'opening_balance' and account <> 'EXTERNAL'
),

mornings as (
    select
        trading_day,
        account,
        asset,
        morning_balance as amount
    from {{ ref('kase_balances') }}
)

{{ gaps('closes', 'mornings', ['trading_day', 'account', 'asset'], ['amount']) }}
