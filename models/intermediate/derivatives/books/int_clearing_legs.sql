with opening_ledgers as (
    select account, 'cash' as ledger, cash as amount from {{ ref('int_opening_balances') }}
    union all
    select account, 'vm' as ledger, vm as amount from {{ ref('int_opening_balances') }}
    union all
    select account, 'premium' as ledger, premium as amount from {{ ref('int_opening_balances') }}
    union all
    select account, 'charges' as ledger, charges as amount from {{ ref('int_opening_balances') }}
),

-- A new book's opening state comes from outside, in the last second before its first day.
brought_in as (
    select
        days.trading_day,
        opening_ledgers.*,
        moment(days.previous_trading_day, '23:59:59') as booked_at
    from opening_ledgers
    cross join {{ ref('int_start') }} as book_start
    inner join {{ ref('int_days') }} as days on book_start.first_day = days.trading_day
    where (days.is_cleared or days.as_of is not null) and not book_start.is_resumed and opening_ledgers.amount <> 0
),

-- The session moves each register into cash. Adjustments have legs of their own.
settled as (
    select
        days.trading_day,
        concat(transfers.kind, '_settlement') as event,
        transfers.account,
        transfers.kind as register,
        money(transfers.amount - transfers.adjustments) as amount,
        days.settlement_session_at as booked_at
    from {{ ref('int_settlement_transfers') }} as transfers
    inner join {{ ref('int_days') }} as days on transfers.settle_day = days.trading_day
    where transfers.amount <> transfers.adjustments
),

legs as (
    select trading_day, event, account, ledger, amount, booked_at, reference
    from {{ ref('int_event_legs') }}
    union all
    select trading_day, 'opening' as event, account, ledger, amount, booked_at, null as reference
    from brought_in
    union all
    select
        trading_day, 'opening' as event, 'EXTERNAL' as account, ledger, money(-sum(amount)) as amount, booked_at,
        null as reference
    from brought_in
    group by trading_day, ledger, booked_at
    union all
    select trading_day, event, account, register as ledger, -amount as amount, booked_at, null as reference
    from settled
    union all
    select trading_day, event, account, 'cash' as ledger, amount, booked_at, null as reference
    from settled
)

select
    trading_day,
    concat_ws(' ', event, reference) as entry,
    event,
    account,
    ledger,
    'RUB' as asset,
    money(amount) as amount,
    booked_at,
    reference
from legs
