-- A broker's two risk ratios, at each moment for which limits are shown: money, plus the result of closing everything
-- at the latest prices, less the margin (NPR1) or less half of it (NPR2).
with expired as (
    select
        trades.trading_day,
        trades.booked_at,
        trades.account,
        trades.contract,
        -sum(trades.quantity) as held
    from {{ ref('int_technical_trades') }} as trades
    inner join {{ ref('int_contract_days') }} as contracts
        on trades.trading_day = contracts.trading_day and trades.contract = contracts.contract
    where contracts.expires and trades.booked_at = contracts.closes_at
    group by trades.trading_day, trades.booked_at, trades.account, trades.contract
),

released as (
    select
        moments.moment,
        expired.account,
        money(sum(position_margin(expired.held, rates.long_margin, rates.short_margin))) as margin
    from expired
    inner join {{ ref('int_margin_rates') }} as rates
        on expired.trading_day = rates.trading_day and expired.contract = rates.contract and not rates.is_close
    inner join {{ ref('int_limit_moments') }} as moments
        on expired.trading_day = moments.trading_day and expired.booked_at <= moments.moment
    group by moments.moment, expired.account
),

limits as (
    select
        live.trading_day,
        live.moment,
        live.account,
        live.settlement_code,
        days.is_cleared,
        live.money_amount,
        live.collateral,
        live.registers,
        live.vm_reserve,
        live.net_option_value,
        live.unbooked_premium,
        live.initial_margin,
        coalesce(released.margin, 0) as released_margin,
        live.money_free,
        live.rmt_vm,
        live.initial_margin as rmt_im,
        money(live.money_amount + live.rmt_vm - live.initial_margin) as npr1,
        money(live.money_amount + live.rmt_vm - round(percent_of(live.initial_margin, days.npr2_margin_pct), 2))
            as npr2,
        withdrawal_limit(live.money_free, live.cash, case when live.is_before_settlement then live.registers else 0 end)
            as max_withdrawal,
        coalesce(dues.commission_due, 0) as commission_due
    from {{ ref('int_free_money') }} as live
    inner join {{ ref('int_days') }} as days on live.trading_day = days.trading_day
    left join released on live.moment = released.moment and live.account = released.account
    left join {{ ref('int_commission_due') }} as dues
        on days.previous_trading_day = dues.trading_day and live.account = dues.account
    where not live.is_withdrawal
)

select
    *,
    client_withdrawal_limit(max_withdrawal, npr1, commission_due) as may_withdraw
from limits
