-- An exit opens as many futures as it closes perpetuals, on the same side and at the same value.
with closed as (
    select
        trading_day,
        account,
        origin_contract,
        -quantity as contracts,
        times(-quantity, entry_value) as worth
    from {{ ref('technical_trades') }}
    where reason in ('exit', 'forced_exit')
),

opened as (
    select
        trading_day,
        account,
        origin_contract,
        quantity as contracts,
        times(quantity, entry_value) as worth
    from {{ ref('technical_trades') }}
    where reason in ('opened_by_exit', 'opened_by_forced_exit')
)

{{ gaps('closed', 'opened', ['trading_day', 'account', 'origin_contract'], ['contracts', 'worth']) }}
