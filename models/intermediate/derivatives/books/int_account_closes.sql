with legs as (
    select
        legs.*,
        legs.booked_at < days.settlement_session_at as is_before_session
    from {{ ref('int_clearing_legs') }} as legs
    inner join {{ ref('int_days') }} as days on legs.trading_day = days.trading_day
    where legs.ledger = 'cash' and legs.event <> 'opening'
),

booked as (
    select
        trading_day,
        account,
        money(sum(case when event in ('vm_settlement', 'vm_adjustment') then amount end)) as vm_paid,
        money(sum(case when event in ('premium_settlement', 'premium_adjustment') then amount end)) as premium_paid,
        money(sum(case when event in ('charges_settlement', 'charges_adjustment') then amount end)) as charges_paid,
        money(sum(case when event = 'vm_settlement' then amount end)) as vm_settled,
        money(sum(case when event = 'premium_settlement' then amount end)) as premium_settled,
        money(sum(case when event = 'charges_settlement' then amount end)) as charges_settled,
        money(sum(case when event = 'cash_movement' then amount end)) as moved,
        money(sum(case when event = 'cash_movement' and is_before_session then amount end)) as moved_before_session,
        money(sum(amount)) as cash_change
    from legs
    group by trading_day, account
),

daily as (
    select
        accounts.trading_day,
        accounts.account,
        accounts.clearing_firm,
        accounts.brokerage_firm,
        accounts.settlement_code,
        cover.initial_margin,
        cover.delivery_margin,
        cover.net_option_value,
        cover.collateral,
        coalesce(booked.vm_paid, 0) as vm_paid,
        coalesce(booked.premium_paid, 0) as premium_paid,
        coalesce(booked.charges_paid, 0) as charges_paid,
        coalesce(booked.vm_settled, 0) as vm_settled,
        coalesce(booked.premium_settled, 0) as premium_settled,
        coalesce(booked.charges_settled, 0) as charges_settled,
        coalesce(registers.vm_mtm, 0) as vm_accrued,
        coalesce(registers.premium_mtm, 0) as premium_accrued,
        coalesce(registers.charges_mtm, 0) as charges_accrued,
        coalesce(booked.moved, 0) as moved,
        coalesce(booked.moved_before_session, 0) as moved_before_session,
        coalesce(booked.cash_change, 0) as cash_change
    from {{ ref('int_account_days') }} as accounts
    inner join {{ ref('int_account_cover') }} as cover
        on accounts.trading_day = cover.trading_day and accounts.account = cover.account
    left join booked on accounts.trading_day = booked.trading_day and accounts.account = booked.account
    left join {{ ref('int_mtm_registers') }} as registers
        on accounts.trading_day = registers.trading_day and accounts.account = registers.account
)

select
    daily.*,
    money(coalesce(opening.vm, 0) + sum(daily.vm_accrued - daily.vm_settled) over by_day) as vm_unpaid,
    money(coalesce(opening.premium, 0) + sum(daily.premium_accrued - daily.premium_settled) over by_day)
        as premium_unpaid,
    money(coalesce(opening.charges, 0) + sum(daily.charges_accrued - daily.charges_settled) over by_day)
        as charges_unpaid,
    money(coalesce(opening.cash, 0) - daily.cash_change + sum(daily.cash_change) over by_day) as amount_beg,
    money(coalesce(opening.cash, 0) + sum(daily.cash_change) over by_day) as amount_end
from daily
left join {{ ref('int_opening_balances') }} as opening on daily.account = opening.account
window by_day as (partition by daily.account order by daily.trading_day)
