-- What each account had to do by when, and how much of it was done. A row appears once its outcome is known.
with futures as (
    select
        futures.*,
        deliveries.route_due_at,
        deliveries.notice_due_at,
        deliveries.first_report_at,
        deliveries.known_before
    from {{ ref('int_ofz_futures_obligations') }} as futures
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on futures.contract = deliveries.contract
),

routes as (
    select contract, account, min(named_at) as named_at
    from {{ ref('int_ofz_routes') }}
    group by contract, account
),

notices as (
    select contract, account, max(sent_at) as sent_at, sum(accepted_lots) as lots
    from {{ ref('int_ofz_notice_verdicts') }}
    where accepted_lots > 0
    group by contract, account
),

due as (
    select trading_day, contract, account, sum(due_lots) as due_lots, sum(delivered_lots) as delivered_lots
    from {{ ref('int_ofz_performance') }}
    where due_lots > 0
    group by trading_day, contract, account
),

last_trades as (
    select trading_day, contract, account, max(traded_at) as traded_at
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
        and futures.first_report_at >= routes.named_at
where coalesce(routes.named_at, futures.first_report_at) < futures.known_before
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
where futures.side = 'sell' and futures.notice_due_at < futures.known_before
union all
-- A window needs no order for more lots than are still undelivered.
select
    trading_day,
    contract,
    account,
    concat('window_', order_window) as deadline,
    closes_at as due_at,
    null as done_at,
    sum(due_lots) as due_lots,
    sum(due_lots - least(gap_lots, undelivered_lots)) as done_lots
from {{ ref('int_ofz_window_states') }}
where state = 'closed'
group by trading_day, contract, account, order_window, closes_at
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
inner join {{ ref('int_ofz_order_windows') }} as windows
    on
        due.contract = windows.contract
        and due.trading_day = windows.trading_day
        and windows.order_window = windows.windows_in_day
left join last_trades
    on
        due.trading_day = last_trades.trading_day
        and due.contract = last_trades.contract
        and due.account = last_trades.account
