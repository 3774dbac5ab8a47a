with scheduled as (
    select
        delivery_day as trading_day,
        contract,
        account,
        issue,
        order_window,
        closes_at,
        sum(lots) as due_lots
    from {{ ref('ofz_obligations') }}
    group by delivery_day, contract, account, issue, order_window, closes_at
),

actions as (
    select
        trading_day,
        contract,
        account,
        issue,
        order_window,
        lots as delivered_lots,
        0 as covered_lots
    from {{ ref('int_ofz_trade_sides') }}
    union all
    select
        trading_day,
        contract,
        account,
        issue,
        order_window,
        0 as delivered_lots,
        covered_lots
    from {{ ref('ofz_order_verdicts') }}
),

acted as (
    select
        scheduled.*,
        sum(case when actions.order_window = scheduled.order_window then actions.covered_lots else 0 end)
            as covered_lots,
        sum(case when actions.order_window = scheduled.order_window then actions.delivered_lots else 0 end)
            as delivered_lots,
        coalesce(sum(actions.delivered_lots), 0) as delivered_by_close
    from scheduled
    inner join {{ ref('int_derivatives_window') }} as run_window on scheduled.trading_day <= run_window.last_day
    left join actions
        on
            scheduled.trading_day = actions.trading_day
            and scheduled.contract = actions.contract
            and scheduled.account = actions.account
            and scheduled.issue = actions.issue
            and scheduled.order_window >= actions.order_window
    group by
        scheduled.trading_day, scheduled.contract, scheduled.account, scheduled.issue,
        scheduled.order_window, scheduled.closes_at, scheduled.due_lots
),

-- Lots delivered ahead of their window need no order in it.
credited as (
    select
        *,
        delivered_by_close
        - {{ ahead('due_lots', 'partition by trading_day, contract, account, issue order by order_window') }}
            as delivered_in_time
    from acted
)

select
    trading_day,
    contract,
    account,
    order_window,
    closes_at,
    sum(due_lots) as due_lots,
    sum(least(due_lots, covered_lots + greatest(delivered_lots, delivered_in_time))) as done_lots
from credited
group by trading_day, contract, account, order_window, closes_at
