{{ config(materialized='ephemeral') }}

-- The report of obligations names the counterparties of each window's lots, and the route of either side: the last
-- named in time or, failing that, the last named by the time of the report.
with schedule as (
    select schedule.*, deliveries.book
    from {{ ref('int_ofz_schedule') }} as schedule
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on schedule.contract = deliveries.contract
),

paired as ({{ side_by_side('schedule', ['contract', 'report_stage', 'issue', 'order_window']) }}),

obligations as (
    select
        reported_on as trading_day, report_stage as stage, delivery_day, contract, issue, order_window, opens_at,
        closes_at, account, side, buyer as counterparty, paired_lots as lots
    from paired
    where book = 'market'
    union all
    select
        reported_on as trading_day, report_stage as stage, delivery_day, contract, issue, order_window, opens_at,
        closes_at, buyer as account, 'buy' as side, account as counterparty, paired_lots as lots
    from paired
    where book = 'market'
    union all
    select
        reported_on as trading_day, report_stage as stage, delivery_day, contract, issue, order_window, opens_at,
        closes_at, account, side, 'MARKET' as counterparty, lots
    from schedule
    where book = 'member'
),

routes as (
    select
        routes.*,
        stages.stage,
        row_number() over (
            partition by routes.contract, routes.account, stages.stage
            order by routes.is_late asc, routes.named_at desc, routes.participant_id asc
        ) as preference
    from {{ ref('int_ofz_routes') }} as routes
    inner join {{ ref('int_ofz_stages') }} as stages
        on routes.contract = stages.contract and routes.named_at <= stages.report_at
)

select
    obligations.trading_day,
    obligations.delivery_day,
    obligations.contract,
    obligations.account,
    obligations.side,
    obligations.issue,
    obligations.counterparty,
    obligations.order_window,
    obligations.opens_at,
    obligations.closes_at,
    own_route.participant_id,
    own_route.client_code,
    other_route.participant_id as counterparty_participant_id,
    other_route.client_code as counterparty_client_code,
    obligations.lots,
    obligations.lots * deliveries.bonds_per_lot as bonds,
    prices.price_pct
from obligations
inner join {{ ref('int_ofz_deliveries') }} as deliveries on obligations.contract = deliveries.contract
inner join {{ ref('int_ofz_delivery_prices') }} as prices
    on obligations.contract = prices.contract and obligations.issue = prices.issue
left join routes as own_route
    on
        obligations.contract = own_route.contract
        and obligations.stage = own_route.stage
        and obligations.account = own_route.account
        and own_route.preference = 1
left join routes as other_route
    on
        obligations.contract = other_route.contract
        and obligations.stage = other_route.stage
        and obligations.counterparty = other_route.account
        and other_route.preference = 1
