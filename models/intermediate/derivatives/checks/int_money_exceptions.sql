{{ config(materialized='ephemeral') }}

select
    trading_day,
    'over_withdrawal' as kind,
    account,
    cast(null as string) as instrument,
    reference,
    money(withdrawn - max_withdrawal) as amount,
    concat('The withdrawal of ', withdrawn, ' is above the limit of ', max_withdrawal, '; it is booked all the same.')
        as message
from {{ ref('int_withdrawal_limits') }}
where withdrawn > max_withdrawal

union all

select
    trading_day,
    'margin_call' as kind,
    settlement_code as account,
    null as instrument,
    null as reference,
    amount,
    concat('Free money is negative: ', amount, ' is due by ', deadline, '.') as message
from {{ ref('int_margin_calls') }}
where called_on = trading_day

union all

select
    trading_day,
    'margin_call_overdue' as kind,
    settlement_code as account,
    null as instrument,
    cast(called_on as string) as reference,
    outstanding as amount,
    concat('Of the call of ', called_on, ', ', outstanding, ' is still unpaid; the deadline was ', deadline, '.')
        as message
from {{ ref('int_margin_calls') }}
where status = 'overdue'

union all

-- Overdue and repaid within one day, so no close shows it unpaid.
select
    trading_day,
    'margin_call_overdue' as kind,
    settlement_code as account,
    null as instrument,
    cast(called_on as string) as reference,
    paid_late as amount,
    concat('Of the call of ', called_on, ', ', paid_late, ' was paid late; the deadline was ', deadline, '.') as message
from {{ ref('int_margin_calls') }}
where status = 'repaid' and is_late and cast(deadline as date) = trading_day
