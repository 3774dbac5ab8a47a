{{ attach_to('fx_obligations') }}

-- Each day, a net moves by the sum of the legs traded that day.
with legs as (
    select
        trading_day,
        settlement_code,
        value_date,
        base_asset as asset,
        base_amount as traded
    from {{ ref('fx_trade_legs') }}
    union all
    select
        trading_day,
        settlement_code,
        value_date,
        quote_asset as asset,
        quote_amount as traded
    from {{ ref('fx_trade_legs') }}
),

netted as (
    select
        trading_day,
        settlement_code,
        value_date,
        asset,
        amount_end - amount_beg as traded
    from {{ ref('fx_obligations') }}
)

{{ gaps('legs', 'netted', ['trading_day', 'settlement_code', 'value_date', 'asset'], ['traded']) }}
