-- Each window has its own lots to be ordered. Its gap is those lots, less the ones filled in it and the ones that
-- valid unfilled orders cover in it. A surplus in one window does nothing for another.
with actions as (
    select trading_day, contract, account, issue, order_window, lots as delivered_lots, 0 as covered_lots
    from {{ ref('int_ofz_trade_sides') }}
    union all
    select trading_day, contract, account, issue, order_window, 0 as delivered_lots, covered_lots
    from {{ ref('int_ofz_order_verdicts') }}
),

windows as (
    select
        due.delivery_day as trading_day,
        due.contract,
        due.account,
        due.issue,
        due.side,
        due.order_window,
        due.opens_at,
        due.closes_at,
        due.state,
        due.lots as due_lots,
        cast(sum(case when actions.order_window = due.order_window then actions.delivered_lots else 0 end) as bigint)
            as delivered_lots,
        cast(sum(case when actions.order_window = due.order_window then actions.covered_lots else 0 end) as bigint)
            as covered_lots,
        due.issue_lots - cast(coalesce(sum(actions.delivered_lots), 0) as bigint) as undelivered_lots
    from {{ ref('int_ofz_schedule') }} as due
    inner join {{ ref('int_ofz_window') }} as run on cast(due.delivery_day as timestamp) < run.known_before
    left join actions
        on
            due.delivery_day = actions.trading_day
            and due.contract = actions.contract
            and due.account = actions.account
            and due.issue = actions.issue
            and due.order_window >= actions.order_window
    group by
        due.delivery_day, due.contract, due.account, due.issue, due.side, due.order_window,
        due.opens_at, due.closes_at, due.state, due.lots, due.issue_lots
)

select
    *,
    greatest(due_lots - delivered_lots - covered_lots, 0) as gap_lots
from windows
