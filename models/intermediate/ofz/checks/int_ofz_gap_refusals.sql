{{ config(materialized='ephemeral') }}

-- What a delivery needs and no input gives, or what two inputs give differently. Only the days of this run are judged.
with days as (
    select trading_day from {{ ref('int_days') }}
    where takes_events
),

expiring as (
    select distinct
        contracts.trading_day, contracts.contract, contracts.lot, contracts.asset_class, baskets.bonds_per_lot,
        baskets.contract is not null as has_basket
    from {{ ref('int_technical_trades') }} as trades
    inner join {{ ref('int_contract_days') }} as contracts
        on trades.trading_day = contracts.trading_day and trades.contract = contracts.contract
    left join {{ ref('int_ofz_baskets') }} as baskets on trades.contract = baskets.contract
    where trades.reason = 'delivery' and trades.account <> 'MARKET' and contracts.is_cleared
),

in_delivery as (
    select lots.contract, lots.trading_day, sum(lots.due_lots) as due_lots
    from {{ ref('int_ofz_lot_days') }} as lots
    inner join days on lots.trading_day = days.trading_day
    where lots.has_closed and lots.undelivered_lots > 0
    group by lots.contract, lots.trading_day
),

placeless as (
    select
        'conversion_factors' as input_name, 'factor' as column_name,
        concat(contract, ' on ', trading_day) as row_key, cast(null as string) as bad_value,
        'a deliverable interest future is held to expiry, but has no basket to be delivered in' as cause,
        'Add its issues and factors.' as remedy
    from expiring
    where asset_class = 'interest' and not has_basket
    union all
    select
        'contracts' as input_name, 'lot' as column_name,
        concat(contract, ' on ', trading_day) as row_key, cast(lot as string) as bad_value,
        concat('delivery counts ', bonds_per_lot, ' bonds to a lot') as cause,
        'Correct the lot, or bonds_per_lot in ofz_parameters.' as remedy
    from expiring
    where lot <> bonds_per_lot
    union all
    select distinct
        'contract_rates' as input_name, 'initial_margin' as column_name,
        concat(deliveries.contract, ' on ', deliveries.expiry_day) as row_key, cast(null as string) as bad_value,
        'undelivered lots have no base margin, on which their blocked margin and penalties rest' as cause,
        'Add the initial margin of the last trading day, or take it as zero with --assume-zero margin.' as remedy
    from in_delivery
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on in_delivery.contract = deliveries.contract
    inner join {{ ref('int_run') }} as run on run.market = 'derivatives'
    where not deliveries.has_base_margin and coalesce(deliveries.expiry_day > run.zero_margin_through, true)
    union all
    select
        'conversion_factors' as input_name, 'factor' as column_name,
        concat(factors.contract, ', ', factors.issue) as row_key, cast(factors.factor as string) as bad_value,
        concat('at ', deliveries.settlement_price, ' the delivery price is ten times face value or more') as cause,
        'Correct the factor, the last settlement price, or ofz_parameters.' as remedy
    from {{ ref('int_ofz_deliveries') }} as deliveries
    inner join {{ ref('int_ofz_factors') }} as factors on deliveries.contract = factors.contract
    left join {{ ref('int_ofz_delivery_prices') }} as prices
        on factors.contract = prices.contract and factors.issue = prices.issue
    where
        prices.issue is null
        and deliveries.settlement_price is not null and deliveries.bonds_per_lot > 0 and deliveries.face_value > 0
    union all
    select
        'ofz_trades' as input_name, 'traded_at' as column_name,
        concat(stages.contract, ' on ', stages.trading_day) as row_key, cast(null as string) as bad_value,
        concat(in_delivery.due_lots, ' lots are due, and would be charged, but no delivery trade of the day has come')
            as cause,
        'Deliver its trades and orders. If nothing was delivered, name the day with --through.' as remedy
    from in_delivery
    inner join {{ ref('int_ofz_stages') }} as stages
        on in_delivery.contract = stages.contract and in_delivery.trading_day = stages.trading_day
    where stages.awaits_trades
    union all
    select
        'ofz_opening_lots' as input_name, 'penalised_lots' as column_name,
        concat(opening.contract, ', account ', opening.account, ', issue ', opening.issue) as row_key,
        cast(null as string) as bad_value,
        'the books open after the penalty, which is taken off the fine' as cause,
        'Give the lots on which the account paid it, or 0.' as remedy
    from {{ ref('int_ofz_opening_lots') }} as opening
    inner join {{ ref('int_ofz_deliveries') }} as deliveries
        on opening.contract = deliveries.contract and opening.opened_on = deliveries.first_delivery_day
    inner join in_delivery
        on deliveries.contract = in_delivery.contract and deliveries.last_delivery_day = in_delivery.trading_day
    where opening.penalised_lots is null
)

select *, cast(null as string) as source_file, cast(null as bigint) as source_line from placeless
union all
select distinct
    'ofz_trades' as input_name, 'price_pct' as column_name,
    concat('trade_id ', sides.trade_id) as row_key, cast(sides.price_pct as string) as bad_value,
    concat('the delivery price is ', prices.price_pct) as cause,
    'Correct it, or the conversion factor, or the last settlement price.' as remedy,
    sides.source_file, sides.source_line
from {{ ref('int_ofz_trade_sides') }} as sides
inner join days on sides.trading_day = days.trading_day
inner join {{ ref('int_ofz_delivery_prices') }} as prices
    on sides.contract = prices.contract and sides.issue = prices.issue
where round(sides.price_pct, 4) <> prices.price_pct
union all
-- A member's buyer is taken to get the default issue only while nothing says otherwise.
select distinct
    'ofz_orders' as input_name, 'issue' as column_name,
    concat('order_id ', orders.order_id) as row_key, orders.issue as bad_value,
    'the buyer orders an issue that it is not known to be due, and no report has named all its issues' as cause,
    'Give its rows of the report of obligations in ofz_schedule or ofz_allocations.' as remedy,
    orders.source_file, orders.source_line
from {{ ref('int_ofz_orders') }} as orders
inner join days on orders.trading_day = days.trading_day
inner join {{ ref('int_ofz_named_lots') }} as named
    on orders.contract = named.contract and orders.account = named.account and orders.side = named.side
where named.side = 'buy' and named.default_lots > 0 and orders.issue <> named.issue and orders.due_lots = 0
