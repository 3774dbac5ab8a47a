-- Each contract's day with its price, the price of the day before, and the rates given for it.
-- On a contract's first day, the price of the day before is the initial price that the exchange set.
with prices as (
    select
        terms.*,
        coalesce(futures.price_source, options.price_source) as price_source,
        case
            when earlier.contract is not null then earlier.settlement_price
            else coalesce(futures.settlement_price, options.settlement_price)
        end as settlement_price,
        futures.derived_price,
        futures.last_liquid_price,
        futures.median_bid,
        futures.median_ask,
        futures.median_last,
        options.underlying_price,
        options.volatility_pct,
        options.moneyness
    from {{ ref('int_contract_terms') }} as terms
    left join {{ ref('int_settlement_prices') }} as futures
        on terms.trading_day = futures.trading_day and terms.contract = futures.contract
    left join {{ ref('int_option_prices') }} as options
        on terms.trading_day = options.trading_day and terms.contract = options.contract
    left join {{ carried('contract_days') }} as earlier
        on terms.trading_day = earlier.trading_day and terms.contract = earlier.contract
    where terms.day_role <> 'history'
),

first_prices as (
    select codes.contract, min(published.trading_day) as trading_day
    from {{ ref('stg_published_prices') }} as published
    inner join {{ ref('int_contract_codes') }} as codes on published.instrument = codes.code
    group by codes.contract
),

-- The first day is that of the first version. An undated contract begins when it has had no price.
paired as (
    select
        today.*,
        yesterday.settlement_price as yesterdays_price,
        yesterday.point_value as yesterdays_point_value,
        coalesce(today.initial_price is not null and today.is_listed and today.is_first_version and (
            today.previous_trading_day < today.valid_from
            or (yesterday.settlement_price is null and coalesce(first_prices.trading_day >= today.trading_day, true))
        ), false) as starts_at_initial_price
    from prices as today
    left join
        prices as yesterday
        on today.previous_trading_day = yesterday.trading_day and today.contract = yesterday.contract
    left join first_prices on today.contract = first_prices.contract
),

given_rates as (
    select
        codes.contract,
        rates.valid_from,
        max(rates.initial_margin) as initial_margin,
        max(rates.long_margin) as long_margin,
        max(rates.margin_addon_pct) as margin_addon_pct,
        max(rates.taker_fee) as taker_fee,
        max(rates.negotiated_fee) as negotiated_fee,
        max(rates.exercise_fee) as exercise_fee
    from {{ ref('stg_contract_rates') }} as rates
    inner join {{ ref('int_contract_codes') }} as codes on rates.contract = codes.code
    group by codes.contract, rates.valid_from
)

select
    today.*,
    -- An option is worth nothing after its expiry; what it turns into is a technical trade.
    case when today.is_option and today.is_expiry_day then 0 else today.settlement_price end as mark_price,
    case when today.starts_at_initial_price then today.initial_price else today.yesterdays_price end as previous_price,
    coalesce(today.yesterdays_point_value, case when today.starts_at_initial_price then today.point_value end)
        as previous_point_value,
    rates.valid_from as rates_from,
    rates.initial_margin,
    coalesce(rates.long_margin, rates.initial_margin) as long_margin,
    coalesce(rates.margin_addon_pct, 0) as margin_addon_pct,
    rates.taker_fee as given_taker_fee,
    rates.negotiated_fee as given_negotiated_fee,
    rates.exercise_fee as given_exercise_fee
from paired as today
left join {{ effective('given_rates', ['contract']) }} as rates
    on today.contract = rates.contract and in_force(rates.valid_from, rates.valid_to, today.trading_day)
