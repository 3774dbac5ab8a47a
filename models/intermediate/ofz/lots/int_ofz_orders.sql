with activated as (
    select
        *,
        greatest(placed_at, coalesce(activates_at, placed_at)) as active_from
    from {{ ref('stg_ofz_orders') }}
),

-- A mistyped year falls outside the calendar, and must still reach its refusal.
dated as (
    select
        activated.*,
        coalesce(calendar.trading_day, cast(activated.active_from as date)) as trading_day
    from activated
    left join {{ ref('int_calendar') }} as calendar on cast(activated.active_from as date) = calendar.calendar_date
)

select
    orders.trading_day,
    orders.order_id,
    baskets.contract,
    orders.account,
    orders.issue,
    orders.side,
    orders.active_from,
    orders.cancelled_at,
    orders.bonds,
    orders.filled_bonds as stated_bonds,
    orders.price_pct,
    baskets.bonds_per_lot,
    windows.order_window,
    windows.closes_at,
    prices.price_pct as delivery_price_pct,
    coalesce(orders.cancelled_at < windows.closes_at, false) as is_cancelled_early,
    case
        when windows.order_window is null then 'outside_windows'
        when coalesce(lots.due_lots, 0) <= 0 then 'no_obligation'
        when orders.bonds % baskets.bonds_per_lot <> 0 then 'not_whole_lots'
        when orders.price_pct <> prices.price_pct then 'wrong_price'
    end as defect,
    orders.source_file,
    orders.source_line
from dated as orders
inner join {{ ref('int_contract_codes') }} as codes on orders.contract = codes.code
inner join {{ ref('int_ofz_baskets') }} as baskets on codes.contract = baskets.contract
inner join {{ ref('int_derivatives_window') }} as run_window on orders.trading_day <= run_window.last_day
left join {{ ref('int_ofz_windows') }} as windows
    on
        baskets.contract = windows.contract
        and orders.active_from >= windows.collects_from
        and orders.active_from < windows.ends_at
left join {{ ref('delivery_prices') }} as prices on windows.contract = prices.contract and orders.issue = prices.issue
left join {{ ref('int_ofz_lot_days') }} as lots
    on
        windows.contract = lots.contract
        and windows.stage = lots.stage
        and orders.account = lots.account
        and orders.side = lots.side
        and orders.issue = lots.issue
