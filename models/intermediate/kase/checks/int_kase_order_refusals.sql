{{ config(materialized='ephemeral') }}

-- Orders, and the trades and execution reports that do not fit the order or trade that they name.
with sides as (
    select *, 'buy' as side, 'buy_order' as column_name, buy_order as order_id, buyer as account
    from {{ ref('stg_kase_trades') }}
    union all
    select *, 'sell' as side, 'sell_order' as column_name, sell_order as order_id, seller as account
    from {{ ref('stg_kase_trades') }}
),

fills as (
    select
        sides.*,
        sides.account = orders.account and sides.side = orders.side and sides.security = orders.security as matches,
        sides.traded_at < orders.placed_at or sides.traded_at > orders.ended_at as is_outside_lifetime,
        sum(sides.quantity) over (partition by sides.order_id order by sides.traded_at) > orders.quantity as overfills
    from sides
    left join {{ ref('stg_kase_orders') }} as orders on sides.order_id = orders.order_id
    where sides.status is null and sides.order_id is not null
),

reports as (
    select reports.*, concat(reports.trade_id, ', ', reports.side) as row_key, given.traded_at, trades.needs_reports
    from {{ ref('stg_kase_execution_reports') }} as reports
    left join {{ ref('stg_kase_trades') }} as given on reports.trade_id = given.trade_id
    left join {{ ref('int_kase_settlement_days') }} as trades on reports.trade_id = trades.trade_id
)

select
    'kase_orders' as input_name, 'ended_at' as column_name, order_id as row_key, cast(ended_at as string) as bad_value,
    'the order ends before it is placed' as cause,
    'Correct the time.' as remedy, source_file, source_line
from {{ ref('stg_kase_orders') }}
where ended_at < placed_at
union all
select
    'kase_orders' as input_name, 'security' as column_name, order_id as row_key, security as bad_value,
    'KZT is money' as cause,
    'Name the security.' as remedy, source_file, source_line
from {{ ref('stg_kase_orders') }}
where security = 'KZT'
union all
select
    'kase_trades' as input_name, column_name, trade_id as row_key, order_id as bad_value,
    'no order in kase_orders has this id with the same account, side and security' as cause,
    'Correct the id, or clear it.' as remedy, source_file, source_line
from fills
where matches is not true
union all
select
    'kase_trades' as input_name, column_name, trade_id as row_key, order_id as bad_value,
    'the order was not open when the trade was made' as cause,
    'Correct the times.' as remedy, source_file, source_line
from fills
where is_outside_lifetime
union all
select
    'kase_trades' as input_name, column_name, trade_id as row_key, order_id as bad_value,
    'the trades on this order exceed its quantity' as cause,
    'Correct the quantities.' as remedy, source_file, source_line
from fills
where overfills
union all
select
    'kase_execution_reports' as input_name, 'trade_id' as column_name, row_key, trade_id as bad_value,
    'only Z0, B0 and direct T0 trades take an execution report' as cause,
    'Remove the report, or correct the trade.' as remedy, source_file, source_line
from reports
where not needs_reports
union all
select
    'kase_execution_reports' as input_name, 'posted_at' as column_name, row_key, cast(posted_at as string) as bad_value,
    'the report is earlier than its trade' as cause,
    'Correct the time.' as remedy, source_file, source_line
from reports
where posted_at < traded_at
