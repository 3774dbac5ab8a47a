-- The settlement session pays every register that has accrued since the previous session, and the day's adjustments.
-- It needs no price of its own day.
with accrued as (
    select
        days.next_settlement_day as settle_day,
        opening.account,
        opening.vm,
        opening.premium,
        opening.charges
    from {{ ref('int_opening_balances') }} as opening
    inner join {{ ref('int_days') }} as days on days.day_role = 'opening'
    union all
    select settle_day, account, vm_mtm as vm, premium_mtm as premium, charges_mtm as charges
    from {{ ref('int_mtm_registers') }}
),

due as (
    select accrued.*
    from accrued
    inner join {{ ref('int_days') }} as days on accrued.settle_day = days.trading_day
    where days.is_past_settlement
),

payments as (
    select settle_day, account, 'vm' as kind, vm as amount, false as is_adjustment from due
    union all
    select settle_day, account, 'premium' as kind, premium as amount, false as is_adjustment from due
    union all
    select settle_day, account, 'charges' as kind, charges as amount, false as is_adjustment from due
    union all
    select trading_day as settle_day, account, replace(event, '_adjustment', '') as kind, amount, true as is_adjustment
    from {{ ref('int_cash_events') }}
    where is_booked and event in ('vm_adjustment', 'premium_adjustment', 'charges_adjustment')
)

select
    settle_day,
    account,
    kind,
    money(sum(amount)) as amount,
    money(sum(case when is_adjustment then amount else 0 end)) as adjustments
from payments
group by settle_day, account, kind
having sum(amount) <> 0 or bool_or(is_adjustment)
