with routes as (
    select
        contract,
        account,
        min(named_at) as named_at,
        trading_day
    from {{ ref('int_ofz_routes') }}
    group by contract, account, trading_day
),

notices as (
    select
        contract,
        account,
        max(sent_at) as sent_at,
        sum(accepted_lots) as lots
    from {{ ref('ofz_notice_verdicts') }}
    where accepted_lots > 0
    group by contract, account
),

futures as (
    select
        futures.*,
        moment(futures.trading_day, deliveries.route_time) as route_due_at,
        moment(futures.trading_day, deliveries.notice_time) as notice_due_at
    from {{ ref('ofz_futures_obligations') }} as futures
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on futures.contract = deliveries.contract
),

due as (
    select
        trading_day,
        contract,
        account,
        sum(due_lots) as due_lots,
        sum(delivered_lots) as delivered_lots
    from {{ ref('ofz_performance') }}
    where due_lots > 0
    group by trading_day, contract, account
),

last_trades as (
    select
        trading_day,
        contract,
        account,
        max(traded_at) as traded_at
    from {{ ref('int_ofz_trade_sides') }}
    group by trading_day, contract, account
)

select
    futures.trading_day,
    futures.contract,
    futures.account,
    'route' as deadline,
    futures.route_due_at as due_at,
    routes.named_at as done_at,
    futures.lots as due_lots,
    case when routes.named_at is null then 0 else futures.lots end as done_lots
from futures
left join routes
    on
        futures.contract = routes.contract
        and futures.account = routes.account
        and futures.trading_day = routes.trading_day
union all
select
    futures.trading_day,
    futures.contract,
    futures.account,
    'notice' as deadline,
    futures.notice_due_at as due_at,
    notices.sent_at as done_at,
    futures.lots as due_lots,
    coalesce(notices.lots, 0) as done_lots
from futures
left join notices on futures.contract = notices.contract and futures.account = notices.account
where futures.side = 'sell'
union all
select
    trading_day,
    contract,
    account,
    concat('window_', order_window) as deadline,
    closes_at as due_at,
    null as done_at,
    due_lots,
    done_lots
from {{ ref('int_ofz_window_results') }}
union all
select
    due.trading_day,
    due.contract,
    due.account,
    'delivery' as deadline,
    windows.ends_at as due_at,
    last_trades.traded_at as done_at,
    due.due_lots,
    due.delivered_lots as done_lots
from due
inner join {{ ref('int_ofz_windows') }} as windows
    on
        due.contract = windows.contract
        and due.trading_day = windows.trading_day
        and windows.order_window = windows.windows_in_day
left join last_trades
    on
        due.trading_day = last_trades.trading_day
        and due.contract = last_trades.contract
        and due.account = last_trades.account
