-- Each order that has become active, in the window of that moment, with the bonds that its account traded there.
with activated as (
    select
        *,
        greatest(placed_at, coalesce(activates_at, placed_at)) as active_from
    from {{ ref('stg_ofz_orders') }}
),

orders as (
    select
        -- A mistyped year falls outside the calendar, and must still reach its refusal.
        coalesce(calendar.trading_day, cast(activated.active_from as date)) as trading_day,
        activated.order_id,
        baskets.contract,
        activated.account,
        activated.issue,
        activated.side,
        activated.active_from,
        case when activated.cancelled_at < run.known_before then activated.cancelled_at end as cancelled_at,
        activated.bonds,
        -- A stated fill has no time, so it counts once the window has closed.
        case when coalesce(windows.state = 'closed', true) then activated.filled_bonds end as stated_bonds,
        activated.price_pct,
        baskets.bonds_per_lot,
        windows.order_window,
        windows.closes_at,
        coalesce(windows.state = 'closed', true) as has_window_closed,
        prices.price_pct as delivery_price_pct,
        coalesce(lots.due_lots, 0) as due_lots,
        activated.source_file,
        activated.source_line
    from activated
    inner join {{ ref('int_ofz_window') }} as run on activated.active_from < run.known_before
    inner join {{ ref('int_contract_codes') }} as codes on activated.contract = codes.code
    inner join {{ ref('int_ofz_baskets') }} as baskets on codes.contract = baskets.contract
    left join {{ ref('int_calendar') }} as calendar on cast(activated.active_from as date) = calendar.calendar_date
    left join {{ ref('int_ofz_order_windows') }} as windows
        on
            baskets.contract = windows.contract
            and activated.active_from >= windows.collects_from
            and activated.active_from < windows.ends_at
    left join {{ ref('int_ofz_delivery_prices') }} as prices
        on windows.contract = prices.contract and activated.issue = prices.issue
    left join {{ ref('int_ofz_lot_days') }} as lots
        on
            windows.contract = lots.contract
            and windows.stage = lots.stage
            and activated.account = lots.account
            and activated.side = lots.side
            and activated.issue = lots.issue
),

traded as (
    select trading_day, contract, account, side, issue, order_window, sum(bonds) as bonds
    from {{ ref('int_ofz_trade_sides') }}
    group by trading_day, contract, account, side, issue, order_window
)

select
    orders.*,
    cast(coalesce(traded.bonds, 0) - sum(coalesce(orders.stated_bonds, 0)) over (
        partition by orders.trading_day, orders.contract, orders.account, orders.side, orders.issue, orders.order_window
    ) as bigint) as unclaimed_bonds
from orders
left join traded
    on
        orders.trading_day = traded.trading_day
        and orders.contract = traded.contract
        and orders.account = traded.account
        and orders.side = traded.side
        and orders.issue = traded.issue
        and orders.order_window is not distinct from traded.order_window
