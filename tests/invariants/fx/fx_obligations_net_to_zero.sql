{{ attach_to('fx_obligations') }}

-- For each value date and asset, what some codes owe the others or the rest of the market receive.
with own_codes as (
    select
        trading_day,
        value_date,
        asset,
        amount_end
    from {{ ref('fx_obligations') }}
),

-- Empty in a whole-market book.
against_the_market as (
    select
        trading_day,
        value_date,
        asset,
        -amount_end as amount_end
    from {{ ref('int_fx_obligations') }}
    where settlement_code = 'MARKET'
)

{{ gaps('against_the_market', 'own_codes', ['trading_day', 'value_date', 'asset'], ['amount_end']) }}
