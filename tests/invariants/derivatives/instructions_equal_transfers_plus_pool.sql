{{ attach_to('payment_instructions') }}

-- A code's instruction is what its balance shows as paid, plus its stock-market obligations.
with owed as (
    select
        trading_day as settle_day,
        settlement_code,
        vm + premium + charges as amount
    from {{ ref('settlement_code_balances') }}
    where session = 'settlement'
    union all
    select
        settle_day,
        settlement_code,
        amount
    from {{ ref('int_pool_obligations') }}
)

{{ gaps('owed', ref('payment_instructions'), ['settle_day', 'settlement_code'], ['amount']) }}
