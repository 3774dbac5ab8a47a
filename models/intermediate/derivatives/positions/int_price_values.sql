-- Wide decimals are slow, so each distinct price is valued once, not once per trade.
with traded_prices as (
    select distinct
        cast(traded_at as date) as traded_on,
        contract as code,
        price
    from {{ ref('stg_trades') }}
    where not is_too_large(quantity, price)
),

entry_prices as (
    select
        dates.trading_day,
        dates.contract,
        traded_prices.price
    from traded_prices
    inner join {{ ref('int_trade_dates') }} as dates
        on traded_prices.traded_on = dates.traded_on and traded_prices.code = dates.code
    union
    select
        trading_day,
        contract,
        previous_price as price
    from {{ ref('int_contract_days') }}
    where previous_price is not null
),

valued as (
    select
        entry_prices.*,
        contracts.kind,
        contracts.contract_value,
        coalesce(entry_prices.price = contracts.previous_price, false) as is_previous_price,
        contract_value(entry_prices.price, contracts.point_value) as entry_value,
        contract_value(entry_prices.price, contracts.morning_point_value) as morning_entry_value,
        money(round(exact_product(contracts.mark_price - entry_prices.price, contracts.point_value) - contracts.funding_per_contract, 2)) as perpetual_vm
    from entry_prices
    inner join {{ ref('int_contract_days') }} as contracts
        on entry_prices.trading_day = contracts.trading_day and entry_prices.contract = contracts.contract
    where contracts.takes_events
)

select
    trading_day,
    contract,
    price,
    is_previous_price,
    entry_value,
    morning_entry_value,
    cast(case kind
        when 'premium_option' then 0
        when 'perpetual' then perpetual_vm
        else contract_value - entry_value
    end as decimal(18, 2)) as vm,
    money(case when kind = 'perpetual' then perpetual_vm - (contract_value - entry_value) else 0 end)
        as funding,
    money(case when kind = 'premium_option' then -entry_value else 0 end) as premium
from valued
