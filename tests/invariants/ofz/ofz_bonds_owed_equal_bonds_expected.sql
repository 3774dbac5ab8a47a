-- In each report, what sellers owe buyers is what buyers expect from sellers, and is what each still has open.
with obligations as (
    select * from {{ ref('ofz_obligations') }}
),

expected as (
    select
        trading_day,
        contract,
        issue,
        counterparty as account,
        'owed' as figure,
        bonds
    from obligations
    where side = 'buy' and counterparty <> 'MARKET'
    union all
    select
        performance.trading_day,
        performance.contract,
        performance.issue,
        performance.account,
        'open' as figure,
        performance.open_lots * deliveries.bonds_per_lot as bonds
    from {{ ref('ofz_performance') }} as performance
    inner join {{ ref('int_ofz_deliveries') }} as deliveries on performance.contract = deliveries.contract
    inner join {{ ref('int_ofz_stages') }} as stages
        on performance.contract = stages.contract and performance.stage = stages.stage
    where stages.is_reported
),

reported as (
    select
        trading_day,
        contract,
        issue,
        account,
        'owed' as figure,
        bonds
    from obligations
    where side = 'sell' and counterparty <> 'MARKET'
    union all
    select
        trading_day,
        contract,
        issue,
        account,
        'open' as figure,
        bonds
    from obligations
)

{{ gaps('expected', 'reported', ['trading_day', 'contract', 'issue', 'account', 'figure'], ['bonds']) }}
