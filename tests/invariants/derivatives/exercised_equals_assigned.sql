{{ attach_to('int_technical_trades') }}

-- As many options are assigned as are exercised.
-- Runs after the refusals, so that bad input is named as such before it breaks this.
-- depends_on: {{ ref('int_refusals') }}
with exercised as (
    select
        trading_day,
        contract,
        -quantity as contracts
    from {{ ref('int_technical_trades') }}
    where reason = 'exercise'
),

assigned as (
    select
        trading_day,
        contract,
        quantity as contracts
    from {{ ref('int_technical_trades') }}
    where reason = 'assignment'
)

{{ gaps('exercised', 'assigned', ['trading_day', 'contract'], ['contracts']) }}
