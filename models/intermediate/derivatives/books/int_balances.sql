-- An account has a balance after each of the day's two sessions, and both start from the previous close.
-- Its money is cash, unpaid registers and collateral. Free money adds the value of options and takes off margin.
with closes as (
    select
        closes.*,
        days.day_role,
        days.is_past_settlement,
        days.previous_trading_day
    from {{ ref('int_account_closes') }} as closes
    inner join {{ ref('int_days') }} as days on closes.trading_day = days.trading_day
),

-- Nothing of today has accrued yet, and the cover is still that of the previous close.
after_settlement as (
    select
        today.trading_day,
        today.previous_trading_day as margin_day,
        today.day_role,
        'settlement' as session,
        today.account,
        today.clearing_firm,
        today.brokerage_firm,
        today.settlement_code,
        today.amount_beg,
        today.vm_paid as vm,
        today.premium_paid as premium,
        today.charges_paid as charges,
        today.moved_before_session as in_out_netto,
        money(today.amount_end - today.moved + today.moved_before_session) as amount_end,
        money(today.vm_unpaid - today.vm_accrued) as vm_mtm,
        money(today.premium_unpaid - today.premium_accrued) as premium_mtm,
        money(today.charges_unpaid - today.charges_accrued) as charges_mtm,
        coalesce(yesterday.collateral, 0) as collateral,
        coalesce(yesterday.net_option_value, 0) as net_option_value,
        coalesce(yesterday.initial_margin, 0) as initial_margin,
        coalesce(yesterday.delivery_margin, 0) as delivery_margin
    from closes as today
    left join
        closes as yesterday
        on today.previous_trading_day = yesterday.trading_day and today.account = yesterday.account
    where today.is_past_settlement
),

after_mark_to_market as (
    select
        trading_day,
        trading_day as margin_day,
        day_role,
        'mtm' as session,
        account,
        clearing_firm,
        brokerage_firm,
        settlement_code,
        amount_beg,
        vm_paid as vm,
        premium_paid as premium,
        charges_paid as charges,
        moved as in_out_netto,
        amount_end,
        vm_unpaid as vm_mtm,
        premium_unpaid as premium_mtm,
        charges_unpaid as charges_mtm,
        collateral,
        net_option_value,
        initial_margin,
        delivery_margin
    from closes
    where day_role = 'cleared'
),

sessions as (
    select * from after_settlement
    union all
    select * from after_mark_to_market
),

funded as (
    select
        *,
        money(amount_end + vm_mtm + premium_mtm + charges_mtm + collateral) as money_amount
    from sessions
),

freed as (
    select
        *,
        money(money_amount + net_option_value - initial_margin) as money_free
    from funded
)

select
    *,
    withdrawal_limit(
        money_free, amount_end, case when session = 'mtm' then vm_mtm + premium_mtm + charges_mtm else 0 end
    ) as max_withdrawal
from freed
