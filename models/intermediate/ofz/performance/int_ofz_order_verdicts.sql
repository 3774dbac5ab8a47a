-- An order is valid if it is in a window, for lots that are due, in whole lots and at the delivery price, and if it
-- stands until it is filled or its window closes. What is not filled lapses with the window.
with orders as (
    select
        *,
        coalesce(cancelled_at < closes_at, false) as is_cancelled_early,
        case
            when order_window is null then 'outside_windows'
            when due_lots <= 0 then 'no_obligation'
            when bonds % bonds_per_lot <> 0 then 'not_whole_lots'
            when price_pct <> delivery_price_pct then 'wrong_price'
        end as defect
    from {{ ref('int_ofz_orders') }}
),

-- Trades that no order claims go to the orders of their window that could trade, those left standing first.
queued as (
    select
        *,
        cast(sum(case when stated_bonds is null and defect is null then bonds else 0 end) over (
            partition by trading_day, contract, account, side, issue, order_window
            order by is_cancelled_early, active_from, length(order_id), order_id
        ) as bigint) as last_bond
    from orders
),

filled as (
    select
        *,
        coalesce(stated_bonds, case when defect is null then served_lots(bonds, last_bond, unclaimed_bonds) end, 0)
            as filled_bonds
    from queued
),

judged as (
    select
        *,
        coalesce(defect, case when is_cancelled_early and filled_bonds < bonds then 'withdrawn' end) as reason
    from filled
)

select
    trading_day,
    order_id,
    contract,
    account,
    issue,
    side,
    active_from,
    cancelled_at,
    order_window,
    bonds,
    price_pct,
    delivery_price_pct,
    filled_bonds,
    reason is null as is_valid,
    reason,
    case when reason is null then whole_quotient(bonds - filled_bonds, bonds_per_lot) else 0 end as covered_lots,
    case when reason is null and filled_bonds < bonds and has_window_closed then closes_at end as lapsed_at
from judged
