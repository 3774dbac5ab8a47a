{{ config(materialized='view') }}

-- Each price at which a contract was bought, transferred or carried in a day.
with traded_prices as (
    -- Wide decimals are slow, so each distinct price is valued once, not once per trade.
    select distinct
        cast(traded_at as date) as traded_on,
        contract as code,
        price
    from {{ ref('stg_trades') }}
    where not is_too_large(quantity, price)
)

select
    dates.trading_day,
    dates.contract,
    traded_prices.price as entry_price
from traded_prices
inner join {{ ref('int_trade_dates') }} as dates
    on traded_prices.traded_on = dates.traded_on and traded_prices.code = dates.code
union
select trading_day, contract, previous_price as entry_price from {{ ref('int_contract_days') }}
where previous_price is not null
union
select trading_day, contract, carried_price as entry_price from {{ ref('int_contract_days') }}
where carried_price <> previous_price
