{{ attach_to('client_balances') }}

-- What an account owes the broker moves only by the legs of the journal's commission ledger.
with booked as (
    select
        legs.trading_day, legs.account, -legs.amount as commission_due,
        case when legs.event = 'commission' then legs.amount else 0 end as commission
    from {{ ref('journal') }} as legs
    inner join {{ ref('int_derivatives_days') }} as days on legs.trading_day = days.trading_day
    where legs.ledger = 'commission' and legs.account <> 'BROKER'
    union all
    select days.trading_day, closes.account, closes.commission_due, 0 as commission
    from (
        select trading_day, account, commission_due from {{ ref('client_balances') }}
        union all
        select trading_day, account, commission_due from {{ carried('client_balances') }}
    ) as closes
    inner join {{ ref('int_days') }} as days on closes.trading_day = days.previous_trading_day
    where days.is_cleared and closes.commission_due <> 0
)

{{ gaps('booked', ref('client_balances'), ['trading_day', 'account'], ['commission_due', 'commission']) }}
