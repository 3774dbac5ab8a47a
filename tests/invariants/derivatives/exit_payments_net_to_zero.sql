{{ attach_to('int_technical_trades') }}

-- The holders who are forced out receive what the senders of unmatched orders pay.
-- Runs after the refusals, so that bad input is named as such before it breaks this.
-- depends_on: {{ ref('int_refusals') }}
with paid as (
    select
        trading_day,
        contract,
        -exit_payment as amount
    from {{ ref('int_technical_trades') }}
    where reason = 'exit'
),

received as (
    select
        trading_day,
        contract,
        exit_payment as amount
    from {{ ref('int_technical_trades') }}
    where reason = 'forced_exit'
)

{{ gaps('paid', 'received', ['trading_day', 'contract'], ['amount']) }}
