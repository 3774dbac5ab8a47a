{%- set same_window = 'partition by orders.trading_day, orders.contract, orders.account, orders.side'
    ~ ', orders.issue, orders.order_window' -%}

with traded as (
    select
        trading_day,
        contract,
        account,
        side,
        issue,
        order_window,
        sum(bonds) as bonds
    from {{ ref('int_ofz_trade_sides') }}
    group by trading_day, contract, account, side, issue, order_window
),

-- Trades that no order claims go to the orders of their window that could trade, those left standing first.
filled as (
    select
        orders.*,
        coalesce(orders.stated_bonds, {{ served(
            'case when orders.stated_bonds is null and orders.defect is null then orders.bonds else 0 end',
            'coalesce(traded.bonds, 0) - sum(coalesce(orders.stated_bonds, 0)) over (' ~ same_window ~ ')',
            same_window ~ ' order by orders.is_cancelled_early, orders.active_from, length(orders.order_id), orders.order_id'
        ) }}) as filled_bonds
    from {{ ref('int_ofz_orders') }} as orders
    left join traded
        on
            orders.trading_day = traded.trading_day
            and orders.contract = traded.contract
            and orders.account = traded.account
            and orders.side = traded.side
            and orders.issue = traded.issue
            and orders.order_window = traded.order_window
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
    case when reason is null then whole_quotient(bonds - filled_bonds, bonds_per_lot) else 0 end
        as covered_lots,
    case when reason is null and filled_bonds < bonds then closes_at end as lapsed_at
from judged
