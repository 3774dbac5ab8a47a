-- A withdrawal is judged at its own moment. It may take the account's free money, but no more than its cash.
-- Before the settlement session, and again after the close, registers due to the account count as cash.
with movements as (
    select
        events.*,
        days.is_cleared and events.booked_at >= days.mtm_session_at as is_after_close
    from {{ ref('int_cash_events') }} as events
    inner join {{ ref('int_days') }} as days on events.trading_day = days.trading_day
    where events.event = 'cash_movement'
),

-- The figures below already hold the withdrawal and some movements that follow it, so those are added back.
-- At one instant deposits go first, then withdrawals by their ids.
withdrawals as (
    select
        *,
        -sum(amount) over (
            partition by account, trading_day, case when not is_after_close then booked_at end
            order by booked_at desc, sign(amount) asc, reference desc
        ) as added_back
    from movements
),

funds as (
    select
        withdrawals.*,
        live.money_free,
        live.money_amount - live.initial_margin as money_less_margin,
        live.cash,
        case when live.is_before_settlement then live.registers else 0 end as registers
    from withdrawals
    inner join {{ ref('int_free_money') }} as live
        on withdrawals.booked_at = live.moment and withdrawals.account = live.account
    where withdrawals.amount < 0 and not withdrawals.is_after_close and live.is_withdrawal
    union all
    select
        withdrawals.*,
        closes.money_free,
        closes.money_free as money_less_margin,
        closes.amount_end as cash,
        closes.vm_mtm + closes.premium_mtm + closes.charges_mtm as registers
    from withdrawals
    inner join {{ ref('int_balances') }} as closes
        on withdrawals.trading_day = closes.trading_day and withdrawals.account = closes.account
    where withdrawals.amount < 0 and withdrawals.is_after_close and closes.session = 'mtm'
)

select
    funds.trading_day,
    funds.account,
    funds.reference,
    funds.is_after_close,
    -funds.amount as withdrawn,
    money(funds.money_less_margin + funds.added_back) as money_less_margin,
    withdrawal_limit(funds.money_free + funds.added_back, funds.cash + funds.added_back, funds.registers)
        as max_withdrawal
from funds
-- The verdict waits for a price that was fixed by then but has not been delivered yet.
where
    not exists (
        select 1 from {{ ref('int_withdrawal_positions') }} as held
        where held.moment = funds.booked_at and held.account = funds.account and held.awaits_price
    )
