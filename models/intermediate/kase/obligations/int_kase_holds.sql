-- What stands aside without moving, cut into days. T0 and Z0 orders and execution reports are `held`, Yn orders
-- `ordered`, blocks `blocked`, and client money that waits to be segregated `unsegregated`.
with holds as (
    select
        'order' as event, order_id as reference, account, asset,
        case when days_to_settle is null then 'held' else 'ordered' end as figure,
        amount, days_to_settle, starts_at, ends_at
    from {{ ref('int_kase_order_holds') }}
    union all
    -- A report holds what its side must deliver, except the securities of a direct T0 trade.
    select
        'execution_report' as event,
        trades.trade_id as reference,
        case when reports.side = 'buy' then trades.buyer else sellers.securities_account end as account,
        case when reports.side = 'buy' then 'KZT' else trades.security end as asset,
        'held' as figure,
        case when reports.side = 'buy' then trades.amount else money(trades.quantity) end as amount,
        cast(null as int) as days_to_settle,
        reports.posted_at as starts_at,
        trades.made_at as ends_at
    from {{ ref('stg_kase_execution_reports') }} as reports
    inner join {{ ref('int_kase_settlement_days') }} as trades on reports.trade_id = trades.trade_id
    left join {{ ref('stg_kase_accounts') }} as sellers on trades.seller = sellers.account
    where trades.is_gross or (trades.needs_reports and reports.side = 'buy')
    union all
    select
        'block' as event, block_id as reference, account, asset, 'blocked' as figure,
        amount, cast(null as int) as days_to_settle, blocked_at as starts_at, released_at as ends_at
    from {{ ref('stg_kase_blocks') }}
    union all
    select
        'deposit' as event, movement_id as reference, account, asset, 'unsegregated' as figure,
        amount, cast(null as int) as days_to_settle, moved_at as starts_at, counts_from as ends_at
    from {{ ref('int_kase_segregation') }}
    where needs_segregation
)

select
    days.trading_day,
    holds.event,
    holds.reference,
    holds.account,
    holds.asset,
    holds.figure,
    holds.amount,
    due.trading_day as due_day,
    greatest(holds.starts_at, days.opens_at) as starts_at,
    least(holds.ends_at, days.closes_at) as ends_at
from holds
inner join {{ ref('int_kase_run_days') }} as days
    on holds.starts_at < days.closes_at and coalesce(holds.ends_at, days.closes_at) > days.opens_at
left join {{ ref('int_kase_timetable') }} as due on days.day_number + holds.days_to_settle = due.day_number
where holds.account is not null
