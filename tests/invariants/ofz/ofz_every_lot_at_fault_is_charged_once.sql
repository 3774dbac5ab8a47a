{{ attach_to('ofz_penalties') }}

-- Pairing neither loses nor doubles a fault: each account is charged for as many lots as it is at fault for.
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
