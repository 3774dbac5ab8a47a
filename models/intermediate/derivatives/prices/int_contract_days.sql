-- All that is needed to value, charge and margin one contract on one day, gathered from the rules.
select
    prices.*,
    contract_value(prices.mark_price, prices.point_value) as contract_value,
    coalesce(prices.previous_point_value, prices.point_value) as morning_point_value,
    -- An expiry is booked once it has its price and its moment has passed.
    prices.is_expiry_day
    and case when prices.is_option then prices.moneyness else prices.settlement_price end is not null
    and coalesce(prices.closes_at <= prices.as_of, true) as expires,
    funding.funding_minutes,
    funding.deviation,
    funding.dead_band,
    funding.funding_cap,
    funding.swap_rate,
    funding.swap_rate_source,
    funding.funding_per_contract,
    dividends.dividend_adjustment,
    coalesce(dividends.carried_price, prices.previous_price) as carried_price,
    money(coalesce(dividends.dividend_per_contract, 0)) as dividend_per_contract,
    fees.fee_base,
    fees.taker_exchange_fee,
    fees.taker_clearing_fee,
    fees.negotiated_exchange_fee,
    fees.negotiated_clearing_fee,
    fees.exercise_fee,
    exits.exit_payment
from {{ ref('int_prices') }} as prices
inner join {{ ref('int_fees') }} as fees on prices.trading_day = fees.trading_day and prices.contract = fees.contract
left join {{ ref('int_funding') }} as funding
    on prices.trading_day = funding.trading_day and prices.contract = funding.contract
left join {{ ref('int_dividend_adjustments') }} as dividends
    on prices.trading_day = dividends.trading_day and prices.contract = dividends.contract
left join {{ ref('int_exit_payments') }} as exits
    on prices.trading_day = exits.trading_day and prices.contract = exits.contract
