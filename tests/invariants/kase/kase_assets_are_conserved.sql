{{ attach_to('kase_balances') }}

-- What the accounts hold changes only by what the journal takes from, or gives to, somebody outside them.
with holdings as (
    select
        balances.trading_day,
        balances.asset,
        balances.closing_balance + balances.unsegregated as amount
    from {{ ref('kase_balances') }} as balances
),

outside as (
    select
        trading_day,
        asset,
        sum(-amount) as amount
    from {{ ref('journal') }}
    where market = 'kase' and account in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
    group by trading_day, asset
),

received as (
    select
        days.trading_day,
        outside.asset,
        outside.amount
    from {{ ref('int_kase_days') }} as days
    inner join outside on days.trading_day >= outside.trading_day
    union all
    select
        days.trading_day,
        earlier.asset,
        earlier.closing_balance + earlier.unsegregated as amount
    from {{ ref('int_kase_days') }} as days
    cross join {{ carried('kase_balances') }} as earlier
)

{{ gaps('received', 'holdings', ['trading_day', 'asset'], ['amount']) }}
