{{ config(materialized='ephemeral') }}

select
    trading_day,
    'client_short' as kind,
    account,
    cast(null as string) as instrument,
    cast(since as string) as reference,
    to_deposit as amount,
    concat('NPR1 is below zero: tell the client to deposit ', to_deposit, '.') as message
from {{ ref('int_client_calls') }}
where moment = since

union all

select
    trading_day,
    'client_close_out' as kind,
    account,
    null as instrument,
    cast(close_out_since as string) as reference,
    to_deposit as amount,
    concat('NPR2 is below zero, at ', npr2, ': close positions by ', close_by, '.') as message
from {{ ref('int_client_calls') }}
where moment = close_out_since

union all

-- One above the clearing house's limit has its exception already.
select
    trading_day,
    'over_withdrawal' as kind,
    account,
    null as instrument,
    reference,
    money(withdrawn - may_withdraw) as amount,
    concat(
        'The withdrawal of ', withdrawn, ' is above the ', may_withdraw,
        ' that NPR1 and the commission due leave the client; it is booked all the same.'
    ) as message
from {{ ref('int_client_withdrawals') }}
where withdrawn > may_withdraw and withdrawn <= max_withdrawal

union all

select
    days.trading_day,
    'unmatched_transfer' as kind,
    null as account,
    null as instrument,
    null as reference,
    money(abs(sum(events.amount))) as amount,
    concat('The internal cash movements of the day add up to ', money(sum(events.amount)), ', not to zero.') as message
from {{ ref('int_cash_events') }} as events
inner join {{ ref('stg_cash_movements') }} as movements on events.reference = movements.movement_id
inner join {{ ref('int_days') }} as days on events.trading_day = days.trading_day
where events.event = 'cash_movement' and movements.kind = 'internal' and days.is_cleared
group by days.trading_day
having sum(events.amount) <> 0
