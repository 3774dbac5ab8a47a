{{ attach_to('balances') }}

-- After a session the registers hold nothing, and that night only the day's own accrual.
with held as (
    select balances.*
    from {{ ref('balances') }} as balances
    inner join {{ ref('int_days') }} as days on balances.trading_day = days.trading_day
    where days.is_settlement_day
),

accrued as (
    select
        registers.*,
        'mtm' as session
    from {{ ref('mtm_registers') }} as registers
    inner join {{ ref('int_days') }} as days on registers.trading_day = days.trading_day
    where days.is_settlement_day
)

{{ gaps('accrued', 'held', ['trading_day', 'session', 'account'], ['vm_mtm', 'premium_mtm', 'charges_mtm']) }}
