{{ config(materialized='ephemeral') }}

-- A settlement code's limits are its accounts' totals, with its own margin where one was published for it.
with totals as (
    select
        trading_day,
        moment,
        settlement_code,
        is_cleared,
        money(sum(money_amount)) as money_amount,
        money(sum(money_amount - collateral - registers)) as cash,
        money(sum(registers)) as registers,
        money(sum(vm_reserve)) as vm_reserve,
        money(sum(net_option_value)) as net_option_value,
        money(sum(unbooked_premium)) as unbooked_premium,
        money(sum(initial_margin)) as clients_margin,
        money(sum(money_free + initial_margin)) as free_before_margin,
        money(sum(released_margin)) as released_margin,
        money(sum(rmt_vm)) as rmt_vm
    from {{ ref('int_account_limits') }}
    group by trading_day, moment, settlement_code, is_cleared
),

-- From the mark-to-market session on, a margin published for the code wins, as it does in its balance.
margined as (
    select
        totals.*,
        days.npr2_margin_pct,
        case when totals.moment < days.settlement_session_at then totals.registers else 0 end as registers_counted,
        money(coalesce(closes.initial_margin, greatest(totals.clients_margin + coalesce(gaps.margin_gap, 0), 0)))
            as initial_margin
    from totals
    inner join {{ ref('int_days') }} as days on totals.trading_day = days.trading_day
    left join {{ ref('int_code_balances') }} as closes
        on
            totals.trading_day = closes.trading_day
            and totals.settlement_code = closes.settlement_code
            and closes.session = 'mtm'
            and totals.moment >= days.mtm_session_at
    left join {{ ref('int_standing_margin_gaps') }} as gaps
        on
            totals.trading_day = gaps.trading_day
            and totals.settlement_code = gaps.code
            and gaps.level = 'settlement_code'
)

select
    trading_day,
    moment,
    settlement_code,
    is_cleared,
    money_amount,
    vm_reserve,
    net_option_value,
    unbooked_premium,
    initial_margin,
    released_margin,
    money(free_before_margin - initial_margin) as money_free,
    rmt_vm,
    initial_margin as rmt_im,
    money(money_amount + rmt_vm - initial_margin) as npr1,
    money(money_amount + rmt_vm - round(percent_of(initial_margin, npr2_margin_pct), 2)) as npr2,
    withdrawal_limit(free_before_margin - initial_margin, cash, registers_counted) as max_withdrawal
from margined
