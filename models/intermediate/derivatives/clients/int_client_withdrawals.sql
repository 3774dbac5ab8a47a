{{ config(materialized='ephemeral') }}

-- A client may take out no more than max(0, min(max_withdrawal - commission_due, NPR1)), as they stand just before the
-- withdrawal. The broker's own collection of commission is not judged.
with valued as (
    select
        held.moment,
        held.account,
        money(sum(
            times(held.quantity, coalesce(prices.latest_value, 0))
            - case when held.moment >= held.fixed_at then held.entry_value else held.morning_entry_value end
        )) as closing_result,
        bool_or(
            not held.is_cleared and contracts.fixed_at <= held.moment
            and (contracts.settlement_price is null or not contracts.has_own_rate)
        ) as awaits_price
    from {{ ref('int_withdrawal_positions') }} as held
    inner join {{ ref('int_contract_days') }} as contracts
        on held.trading_day = contracts.trading_day and held.contract = contracts.contract
    left join {{ ref('int_limit_prices') }} as prices on held.moment = prices.moment and held.contract = prices.contract
    group by held.moment, held.account
)

select
    withdrawals.trading_day,
    withdrawals.account,
    withdrawals.reference,
    withdrawals.withdrawn,
    withdrawals.max_withdrawal,
    client_withdrawal_limit(
        withdrawals.max_withdrawal,
        withdrawals.money_less_margin + coalesce(valued.closing_result, 0),
        coalesce(dues.commission_due, 0)
    ) as may_withdraw
from {{ ref('int_withdrawal_limits') }} as withdrawals
inner join {{ ref('stg_cash_movements') }} as movements on withdrawals.reference = movements.movement_id
inner join {{ ref('int_days') }} as days on withdrawals.trading_day = days.trading_day
left join valued on movements.moved_at = valued.moment and withdrawals.account = valued.account
left join {{ ref('int_commission_due') }} as dues
    on
        withdrawals.account = dues.account
        and dues.trading_day = case
            when withdrawals.is_after_close then days.trading_day else days.previous_trading_day
        end
where coalesce(movements.kind, 'external') <> 'commission' and not coalesce(valued.awaits_price, false)
