{{ attach_to('kase_balances') }}

-- An account's legs add up to the change in its Current position and, on a whole day, in its balance.
with legs as (
    select trading_day, account, asset, amount
    from {{ ref('journal') }}
    where
        market = 'kase' and ledger <> 'unsegregated' and event <> 'opening_balance'
        and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
),

booked as (
    select 'position' as figure, trading_day, account, asset, amount, amount as itemised from legs
    union all
    select 'balance' as figure, legs.trading_day, legs.account, legs.asset, legs.amount, legs.amount as itemised
    from legs
    inner join {{ ref('int_kase_days') }} as days on legs.trading_day = days.trading_day
),

turnover as (
    select
        'position' as figure, positions.trading_day, positions.account, positions.asset,
        positions.current_position as amount, 0 as itemised
    from {{ ref('kase_positions') }} as positions
    inner join {{ ref('int_kase_run_days') }} as days on positions.valid_to = days.closes_at
    union all
    select
        'position' as figure, trading_day, account, asset,
        case when event = 'morning_balance' then -amount else 0 end as amount,
        case when event = 'morning_balance' then 0 else amount end as itemised
    from {{ ref('kase_position_changes') }}
    where figure = 'current'
    union all
    select
        'balance' as figure, trading_day, account, asset,
        closing_balance - morning_balance as amount, movements + gross_trades + ccp_settlements as itemised
    from {{ ref('kase_balances') }}
)

{{ gaps('booked', 'turnover', ['figure', 'trading_day', 'account', 'asset'], ['amount', 'itemised']) }}
