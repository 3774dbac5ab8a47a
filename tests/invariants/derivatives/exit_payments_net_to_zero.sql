with paid as (
    select trading_day, contract, -exit_payment as amount
    from {{ ref('int_technical_trades') }}
    where reason = 'exit'
),

received as (
    select trading_day, contract, exit_payment as amount
    from {{ ref('int_technical_trades') }}
    where reason = 'forced_exit'
)

{{ gaps('paid', 'received', ['trading_day', 'contract'], ['amount']) }}
