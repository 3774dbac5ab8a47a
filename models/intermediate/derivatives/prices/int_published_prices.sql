-- The exchange's prices of each day, under the contract's own code.
select
    prices.trading_day,
    coalesce(codes.contract, prices.instrument) as instrument,
    max(case when prices.fixing = '14:00' then prices.settlement_price end) as day_price,
    max(case when prices.fixing = '19:00' then prices.settlement_price end) as evening_price,
    coalesce(max(case when prices.fixing = '19:00' then prices.swap_rate end), max(prices.swap_rate)) as swap_rate
from {{ ref('stg_published_prices') }} as prices
inner join {{ ref('int_days') }} as days on prices.trading_day = days.trading_day
left join {{ ref('int_contract_codes') }} as codes on prices.instrument = codes.code
group by prices.trading_day, coalesce(codes.contract, prices.instrument)
