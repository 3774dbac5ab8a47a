with paid as (
    select trading_day, contract, payer, sum(amount) as amount
    from {{ ref('int_ofz_penalties') }}
    group by trading_day, contract, payer
),

undelivered as (
    select
        trading_day,
        contract,
        account,
        sum(due_lots) as due_lots,
        sum(due_lots - delivered_lots) as lots,
        sum(at_fault_lots) as at_fault_lots
    from {{ ref('int_ofz_performance') }}
    group by trading_day, contract, account
),

delivering as (
    select distinct
        contracts.trading_day, contracts.contract, contracts.lot, contracts.asset_class, baskets.bonds_per_lot
    from {{ ref('int_technical_trades') }} as trades
    inner join {{ ref('int_contract_days') }} as contracts
        on trades.trading_day = contracts.trading_day and trades.contract = contracts.contract
    left join {{ ref('int_ofz_baskets') }} as baskets on trades.contract = baskets.contract
    where
        trades.reason = 'delivery' and trades.account <> 'MARKET'
        and (contracts.is_cleared or contracts.as_of is not null)
),

of_contracts as (
    select distinct
        performance.trading_day,
        'no_base_margin' as kind,
        performance.contract,
        'The contract has no initial_margin on its last trading day, so nothing is blocked or charged.' as message
    from {{ ref('int_ofz_performance') }} as performance
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on performance.contract = deliveries.contract
    where performance.open_lots + performance.failed_lots > 0 and not deliveries.has_base_margin
    union all
    select
        trading_day,
        'no_conversion_factors' as kind,
        contract,
        'The interest future is deliverable but has no conversion factors, so no bond delivery is cleared.' as message
    from delivering
    where asset_class = 'interest' and bonds_per_lot is null
    union all
    select
        trading_day,
        'lot_differs' as kind,
        contract,
        concat('The lot in contracts is ', lot, ', but delivery counts ', bonds_per_lot, ' bonds to a lot.') as message
    from delivering
    where lot <> bonds_per_lot
    union all
    select distinct
        obligations.reported_on as trading_day,
        'calendar_assumed' as kind,
        obligations.contract,
        concat(
            'Delivery is due on ', obligations.delivery_day, ', which rests on an assumed calendar. ',
            'Supply the calendar of the exchange.'
        ) as message
    from {{ ref('int_ofz_schedule') }} as obligations
    inner join {{ ref('int_calendar') }} as calendar on obligations.delivery_day = calendar.calendar_date
    where calendar.is_assumed
),

events as (
    select trading_day, kind, account, contract, reference, message, 0 as amount
    from {{ ref('int_ofz_instruction_exceptions') }}
    union all
    select
        trading_day, kind, cast(null as string) as account, contract, cast(null as string) as reference, message,
        0 as amount
    from of_contracts
    union all
    select
        undelivered.trading_day,
        'undelivered_lots' as kind,
        undelivered.account,
        undelivered.contract,
        cast(null as string) as reference,
        concat(
            'Lots due: ', undelivered.due_lots, '; undelivered: ', undelivered.lots,
            '; through the fault of the account: ', undelivered.at_fault_lots, '.'
        ) as message,
        coalesce(paid.amount, 0) as amount
    from undelivered
    left join paid
        on
            undelivered.trading_day = paid.trading_day
            and undelivered.contract = paid.contract
            and undelivered.account = paid.payer
    where undelivered.lots > 0
    union all
    select
        sides.trading_day,
        'off_price_delivery' as kind,
        sides.account,
        sides.contract,
        sides.trade_id as reference,
        concat('The trade is at ', sides.price_pct, ', but is invoiced at the delivery price ', prices.price_pct, '.')
            as message,
        0 as amount
    from {{ ref('int_ofz_trade_sides') }} as sides
    inner join {{ ref('int_ofz_delivery_prices') }} as prices
        on sides.contract = prices.contract and sides.issue = prices.issue
    where sides.price_pct <> prices.price_pct
)

select
    events.trading_day,
    events.kind,
    events.account,
    events.contract as instrument,
    events.reference,
    money(events.amount) as amount,
    events.message
from events
inner join {{ ref('int_days') }} as days on events.trading_day = days.trading_day
where days.takes_events
