-- `unpaid_on` is the last close at which the item is known to be unpaid.
with charges as (
    select
        trading_day as unpaid_on,
        trading_day as accrued_on,
        account,
        kind,
        reference,
        amount
    from {{ ref('account_charges') }}
    union all
    select
        trading_day as unpaid_on,
        accrued_on,
        account,
        kind,
        reference,
        amount
    from {{ carried('payment_items') }}
    where settle_day > trading_day
    union all
    select
        book_start.opening_day as unpaid_on,
        book_start.opening_day as accrued_on,
        opening.account,
        'opening_charges' as kind,
        null as reference,
        opening.charges as amount
    from {{ ref('int_opening_balances') }} as opening
    cross join {{ ref('int_start') }} as book_start
    where not book_start.is_resumed and opening.charges <> 0
),

spans as (
    select
        days.trading_day as unpaid_on,
        days.next_settlement_day as settle_day,
        shown.trading_day
    from {{ ref('int_days') }} as days
    inner join {{ ref('int_days') }} as shown on shown.trading_day between days.trading_day and days.next_settlement_day
    where shown.is_cleared or (shown.is_past_settlement and shown.trading_day = days.next_settlement_day)
)

select
    spans.trading_day,
    charges.account,
    'charges_settlement' as event,
    charges.kind,
    charges.reference,
    charges.accrued_on,
    spans.settle_day,
    charges.amount
from charges
inner join spans on charges.unpaid_on = spans.unpaid_on
union all
select
    trading_day,
    account,
    event,
    case when event <> 'cash_movement' then event when amount < 0 then 'withdrawal' else 'deposit' end as kind,
    reference,
    null as accrued_on,
    trading_day as settle_day,
    amount
from {{ ref('int_cash_events') }}
where ledger = 'cash' and is_booked
