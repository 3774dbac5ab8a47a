with paid as (
    select
        trading_day,
        contract,
        payer,
        sum(amount) as amount
    from {{ ref('ofz_penalties') }}
    group by trading_day, contract, payer
),

undelivered as (
    select
        performance.trading_day,
        performance.contract,
        performance.account,
        sum(performance.due_lots) as due_lots,
        sum(performance.due_lots - performance.delivered_lots) as lots,
        sum(performance.at_fault_lots) as at_fault_lots,
        coalesce(paid.amount, 0) as amount
    from {{ ref('ofz_performance') }} as performance
    left join paid
        on
            performance.trading_day = paid.trading_day
            and performance.contract = paid.contract
            and performance.account = paid.payer
    group by performance.trading_day, performance.contract, performance.account, paid.amount
),

delivering as (
    select
        contracts.trading_day,
        contracts.contract,
        contracts.lot,
        contracts.asset_class,
        baskets.bonds_per_lot
    from {{ ref('expiries') }} as expiries
    inner join {{ ref('int_contract_days') }} as contracts
        on expiries.trading_day = contracts.trading_day and expiries.contract = contracts.contract
    left join {{ ref('int_ofz_baskets') }} as baskets on expiries.contract = baskets.contract
    where expiries.needs_delivery
),

events as (
    select * from {{ ref('int_ofz_instruction_exceptions') }}

    union all

    select
        trading_day,
        'undelivered_lots' as kind,
        cast(account as string) as account,
        cast(contract as string) as instrument,
        cast(null as string) as reference,
        money(amount) as amount,
        concat('Lots due: ', due_lots, '; undelivered: ', lots, '; through the fault of the account: ', at_fault_lots, '.') as message
    from undelivered
    where lots > 0

    union all

    select
        sides.trading_day,
        'off_price_delivery' as kind,
        cast(sides.account as string) as account,
        cast(sides.contract as string) as instrument,
        cast(sides.trade_id as string) as reference,
        money(0) as amount,
        concat('The trade is at ', sides.price_pct, ', but is invoiced at the delivery price ', prices.price_pct, '.') as message
    from {{ ref('int_ofz_trade_sides') }} as sides
    inner join {{ ref('delivery_prices') }} as prices on sides.contract = prices.contract and sides.issue = prices.issue
    where sides.price_pct <> prices.price_pct

    union all

    select distinct
        performance.trading_day,
        'no_base_margin' as kind,
        cast(null as string) as account,
        cast(performance.contract as string) as instrument,
        cast(null as string) as reference,
        money(0) as amount,
        'The contract has no initial_margin on its last trading day, so nothing is blocked or charged.' as message
    from {{ ref('ofz_performance') }} as performance
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on performance.contract = deliveries.contract
    where performance.open_lots + performance.failed_lots > 0 and not deliveries.has_base_margin

    union all

    select
        trading_day,
        'no_conversion_factors' as kind,
        cast(null as string) as account,
        cast(contract as string) as instrument,
        cast(null as string) as reference,
        money(0) as amount,
        'The interest future is deliverable but has no conversion factors, so no bond delivery is cleared.' as message
    from delivering
    where asset_class = 'interest' and bonds_per_lot is null

    union all

    select
        trading_day,
        'lot_differs' as kind,
        cast(null as string) as account,
        cast(contract as string) as instrument,
        cast(null as string) as reference,
        money(0) as amount,
        concat('The lot in contracts is ', lot, ', but delivery counts ', bonds_per_lot, ' bonds to a lot.') as message
    from delivering
    where lot <> bonds_per_lot
)

select
    events.trading_day,
    events.kind,
    events.account,
    events.instrument,
    events.reference,
    events.amount,
    events.message
from events
inner join {{ ref('int_ofz_days') }} as days on events.trading_day = days.trading_day
