-- The report of obligations: each window's lots of an issue are shared among the account's counterparties, in order.
with sides as (
    select trading_day, stage, contract, issue, lots, buyer as account, seller as counterparty
    from {{ ref('int_ofz_pairs') }}
    union all
    select trading_day, stage, contract, issue, lots, seller as account, buyer as counterparty
    from {{ ref('int_ofz_pairs') }}
),

owed as (
    select
        *,
        cast(sum(lots) over (partition by contract, stage, account, issue order by counterparty) as bigint) as last_lot
    from sides
),

slots as (
    select
        *,
        cast(sum(lots) over (partition by contract, report_stage, account, issue order by order_window) as bigint)
            as last_lot
    from {{ ref('int_ofz_schedule') }}
),

obligations as (
    select
        owed.trading_day,
        owed.stage,
        slots.delivery_day,
        owed.contract,
        owed.account,
        slots.side,
        owed.issue,
        owed.counterparty,
        slots.order_window,
        slots.opens_at,
        slots.closes_at,
        shared_lots(owed.lots, owed.last_lot, slots.lots, slots.last_lot) as lots
    from owed
    inner join slots
        on
            owed.contract = slots.contract
            and owed.stage = slots.report_stage
            and owed.account = slots.account
            and owed.issue = slots.issue
),

-- The last route named in time; failing that, the last named by the time of the report.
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
inner join {{ ref('delivery_prices') }} as prices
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
where obligations.lots > 0
