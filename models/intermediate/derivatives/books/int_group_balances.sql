-- A firm or a settlement code adds up its accounts. A margin published for it replaces the sum of theirs,
-- and its free money and withdrawal limit are worked out on the totals.
with members as (
    select
        balances.*,
        levels.level,
        case levels.level
            when 'brokerage_firm' then balances.brokerage_firm
            when 'clearing_firm' then balances.clearing_firm
            when 'settlement_code' then balances.settlement_code
        end as code
    from {{ ref('int_balances') }} as balances
    cross join (values ('brokerage_firm'), ('clearing_firm'), ('settlement_code')) as levels (level)
),

totals as (
    select
        trading_day,
        margin_day,
        session,
        level,
        code,
        money(sum(amount_beg)) as amount_beg,
        money(sum(vm)) as vm,
        money(sum(premium)) as premium,
        money(sum(charges)) as charges,
        money(sum(in_out_netto)) as in_out_netto,
        money(sum(amount_end)) as amount_end,
        money(sum(vm_mtm)) as vm_mtm,
        money(sum(premium_mtm)) as premium_mtm,
        money(sum(charges_mtm)) as charges_mtm,
        money(sum(collateral)) as collateral,
        money(sum(net_option_value)) as net_option_value,
        money(sum(money_amount)) as money_amount,
        money(sum(initial_margin)) as clients_margin
    from members
    group by trading_day, margin_day, session, level, code
),

margined as (
    select
        totals.*,
        coalesce(published.initial_margin, totals.clients_margin) as initial_margin
    from totals
    left join {{ ref('int_published_margins') }} as published
        on totals.margin_day = published.trading_day and totals.level = published.level and totals.code = published.code
),

freed as (
    select
        *,
        money(money_amount + net_option_value - initial_margin) as money_free
    from margined
)

select
    *,
    withdrawal_limit(
        money_free, amount_end, case when session = 'mtm' then vm_mtm + premium_mtm + charges_mtm else 0 end
    ) as max_withdrawal
from freed
