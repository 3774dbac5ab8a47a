with at_fault as (
    select
        trading_day,
        contract,
        issue,
        account,
        at_fault_lots as lots
    from {{ ref('ofz_performance') }}
),

charged as (
    select
        trading_day,
        contract,
        issue,
        payer as account,
        lots
    from {{ ref('ofz_penalties') }}
    where payer <> 'MARKET'
)

{{ gaps('at_fault', 'charged', ['trading_day', 'contract', 'issue', 'account'], ['lots']) }}
