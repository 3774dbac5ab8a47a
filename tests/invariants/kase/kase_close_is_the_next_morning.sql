{{ attach_to('kase_balances') }}

-- A day begins with the balances at which the day before closed, or with the opening balances.
with balances as (
    select trading_day, account, asset, closing_balance from {{ ref('kase_balances') }}
    union all
    select trading_day, account, asset, closing_balance from {{ carried('kase_balances') }}
),

closes as (
    select days.trading_day, balances.account, balances.asset, balances.closing_balance as amount
    from balances
    inner join {{ ref('int_kase_run_days') }} as days
        on cast(add_days(balances.trading_day, 1) as timestamp) = days.opens_at
    union all
    select trading_day, account, asset, amount
    from {{ ref('journal') }}
    where market = 'kase' and event = 'opening_balance' and account <> 'EXTERNAL'
),

mornings as (
    select trading_day, account, asset, morning_balance as amount from {{ ref('kase_balances') }}
    union all
    select changes.trading_day, changes.account, changes.asset, changes.amount
    from {{ ref('kase_position_changes') }} as changes
    inner join {{ ref('int_kase_run_days') }} as days on changes.trading_day = days.trading_day
    where changes.event = 'morning_balance' and not days.is_whole
)

{{ gaps('closes', 'mornings', ['trading_day', 'account', 'asset'], ['amount']) }}
