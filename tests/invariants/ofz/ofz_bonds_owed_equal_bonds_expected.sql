{{ attach_to('ofz_obligations') }}

-- In each window of a report, what a seller owes a buyer is what that buyer expects from that seller.
-- Over the windows, each account is told what it still has open.
with obligations as (
    select * from {{ ref('ofz_obligations') }}
),

expected as (
    select trading_day, contract, issue, counterparty as account, account as buyer, order_window, bonds
    from obligations
    where side = 'buy' and counterparty <> 'MARKET'
    union all
    select
        performance.trading_day, performance.contract, performance.issue, performance.account,
        'all' as buyer, 0 as order_window, performance.open_lots * deliveries.bonds_per_lot as bonds
    from {{ ref('ofz_performance') }} as performance
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on performance.contract = deliveries.contract
    inner join {{ ref('int_ofz_stages') }} as stages
        on performance.contract = stages.contract and performance.stage = stages.stage
    where stages.is_reported
),

reported as (
    select trading_day, contract, issue, account, counterparty as buyer, order_window, bonds
    from obligations
    where side = 'sell' and counterparty <> 'MARKET'
    union all
    select trading_day, contract, issue, account, 'all' as buyer, 0 as order_window, bonds
    from obligations
)

{{ gaps('expected', 'reported', ['trading_day', 'contract', 'issue', 'account', 'buyer', 'order_window'], ['bonds']) }}
