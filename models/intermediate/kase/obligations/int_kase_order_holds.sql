-- An order holds what it has yet to deliver: a buy its unfilled quantity times its price, a sell the securities.
-- The hold lasts until the order ends or, if no end is given, until its day does. An auction order (B0) holds nothing.
with orders as (
    select
        orders.*,
        coalesce(orders.ended_at, timetable.closes_at) as lapses_at,
        coalesce(accounts.securities_account, orders.account) as securities_account
    from {{ ref('stg_kase_orders') }} as orders
    inner join {{ ref('stg_kase_accounts') }} as accounts on orders.account = accounts.account
    inner join {{ ref('int_kase_calendar') }} as calendar on cast(orders.placed_at as date) = calendar.calendar_date
    inner join {{ ref('int_kase_timetable') }} as timetable on calendar.trading_day = timetable.trading_day
    where
        orders.settle_code <> 'B0'
        and not is_too_large(orders.quantity, orders.price)
        and coalesce(orders.ended_at, timetable.closes_at)
        > (select min(days.opens_at) from {{ ref('int_kase_run_days') }} as days)
),

changes as (
    select order_id, placed_at as changed_at, quantity from orders
    union all
    select buy_order as order_id, traded_at as changed_at, -quantity as quantity
    from {{ ref('stg_kase_trades') }}
    where status is null and buy_order is not null
    union all
    select sell_order as order_id, traded_at as changed_at, -quantity as quantity
    from {{ ref('stg_kase_trades') }}
    where status is null and sell_order is not null
),

remainders as (
    select
        order_id,
        changed_at,
        lead(changed_at) over (partition by order_id order by changed_at) as next_changed_at,
        sum(sum(quantity)) over (partition by order_id order by changed_at) as quantity
    from changes
    group by order_id, changed_at
)

select
    orders.order_id,
    case when orders.side = 'buy' then orders.account else orders.securities_account end as account,
    case when orders.side = 'buy' then 'KZT' else orders.security end as asset,
    case
        when orders.side = 'buy' then money(exact_product(remainders.quantity, orders.price))
        else money(remainders.quantity)
    end as amount,
    case when orders.settle_code like 'Y%' then cast(substr(orders.settle_code, 2) as int) end as days_to_settle,
    remainders.changed_at as starts_at,
    least(remainders.next_changed_at, orders.lapses_at) as ends_at
from orders
inner join remainders on orders.order_id = remainders.order_id
where remainders.quantity > 0
