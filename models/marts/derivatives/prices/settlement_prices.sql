select
    trading_day,
    contract,
    settlement_price,
    price_source,
    tick_value,
    round_price(case when kind = 'perpetual' then swap_rate else 0 end) as swap_rate,
    derived_price
from {{ ref('int_contract_days') }}
where is_cleared and is_listed and settlement_price is not null and tick_value is not null
