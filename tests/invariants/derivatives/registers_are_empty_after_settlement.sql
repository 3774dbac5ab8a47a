-- After a session the registers hold nothing, and that night only the day's own accrual.
with held as (
    select balances.*
    from {{ ref('balances') }} as balances
    inner join {{ ref('clearing_sessions') }} as sessions on balances.trading_day = sessions.trading_day
    where sessions.is_settlement_day
),

accrued as (
    select
        registers.*,
        'mtm' as session
    from {{ ref('mtm_registers') }} as registers
    inner join {{ ref('clearing_sessions') }} as sessions on registers.trading_day = sessions.trading_day
    where sessions.is_settlement_day
)

{{ gaps('accrued', 'held', ['trading_day', 'session', 'account'], ['vm_mtm', 'premium_mtm', 'charges_mtm']) }}
