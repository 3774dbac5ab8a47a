{{ attach_to('positions') }}

-- What an account's positions gained or lost in a day, in contracts and in money, is what its trades say.
with traded as (
    select
        trading_day,
        buyer as account,
        quantity,
        buyer_vm + buyer_premium as result
    from {{ ref('cleared_trades') }}
    where buyer <> 'MARKET'
    union all
    select
        trading_day,
        seller as account,
        -quantity as quantity,
        -buyer_vm - buyer_premium as result
    from {{ ref('cleared_trades') }}
    where seller <> 'MARKET'
    union all
    select
        trading_day,
        account,
        quantity,
        vm + premium as result
    from {{ ref('technical_trades') }}
    where trading_day in (select days.trading_day from {{ ref('int_derivatives_days') }} as days)
),

changed as (
    select
        trading_day,
        account,
        pos_end - pos_beg as quantity,
        vm - carried_vm + premium as result
    from {{ ref('positions') }}
)

{{ gaps('traded', 'changed', ['trading_day', 'account'], ['quantity', 'result']) }}
