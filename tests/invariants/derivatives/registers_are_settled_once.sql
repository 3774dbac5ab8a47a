{{ attach_to('settlement_transfers') }}

-- Whatever accrues is paid in full, in the first settlement session after it.
with accrued as (
    select
        trading_day,
        account,
        vm_mtm as vm,
        premium_mtm as premium,
        charges_mtm as charges
    from {{ ref('mtm_registers') }}
    union all
    select
        book_start.opening_day as trading_day,
        opening.account,
        opening.vm,
        opening.premium,
        opening.charges
    from {{ ref('int_opening_balances') }} as opening
    cross join {{ ref('int_start') }} as book_start
),

next_sessions as (
    select
        days.trading_day,
        min(sessions.trading_day) as settle_day
    from {{ ref('int_days') }} as days
    inner join {{ ref('int_days') }} as sessions on days.trading_day < sessions.trading_day
    where sessions.is_settlement_day and sessions.is_past_settlement
    group by days.trading_day
),

due as (
    select
        next_sessions.settle_day,
        accrued.account,
        accrued.vm,
        accrued.premium,
        accrued.charges
    from accrued
    inner join next_sessions on accrued.trading_day = next_sessions.trading_day
),

paid as (
    select
        settle_day,
        account,
        case when kind = 'vm' then amount - adjustments else 0 end as vm,
        case when kind = 'premium' then amount - adjustments else 0 end as premium,
        case when kind = 'charges' then amount - adjustments else 0 end as charges
    from {{ ref('settlement_transfers') }}
)

{{ gaps('due', 'paid', ['settle_day', 'account'], ['vm', 'premium', 'charges']) }}
