with volatilities as (
    select
        given.trading_day,
        codes.contract,
        max(given.volatility_pct) as volatility_pct
    from {{ ref('stg_volatilities') }} as given
    inner join {{ ref('int_contract_codes') }} as codes on given.contract = codes.code
    group by given.trading_day, codes.contract
),

options as (
    select
        terms.trading_day,
        terms.contract,
        terms.kind,
        terms.strike,
        terms.tick_size,
        terms.is_expiry_day,
        case terms.option_type when 'call' then 1 when 'put' then -1 end as direction,
        own.evening_price as published_price,
        volatilities.volatility_pct,
        cast(days_between(terms.trading_day, terms.expiry_date) as double) / days.days_in_year as years,
        coalesce(
            futures.settlement_price, case when terms.fixing = '14:00' then spot.day_price end, spot.evening_price
        ) as underlying_price
    from {{ ref('int_contract_terms') }} as terms
    inner join {{ ref('int_days') }} as days on terms.trading_day = days.trading_day
    left join {{ ref('int_published_prices') }} as own
        on terms.trading_day = own.trading_day and terms.contract = own.instrument
    left join {{ ref('int_published_prices') }} as spot
        on terms.trading_day = spot.trading_day and terms.underlying = spot.instrument
    left join {{ ref('int_futures_prices') }} as futures
        on
            terms.kind = 'margined_option'
            and terms.trading_day = futures.trading_day
            and terms.underlying = futures.contract
    left join volatilities on terms.trading_day = volatilities.trading_day and terms.contract = volatilities.contract
    where terms.is_option and days.day_role <> 'history'
),

-- Black's undiscounted formula. Floats live only here, and end at a whole number of ticks.
deviations as (
    select
        *,
        case
            when kind = 'margined_option' and not is_expiry_day and underlying_price > 0 and strike > 0
                then cast(volatility_pct as double) / 100 * sqrt(years)
        end as deviation
    from options
),

distances as (
    select
        *,
        case
            when deviation > 0
                then ln(cast(underlying_price as double) / cast(strike as double)) / deviation + deviation / 2
        end as d1
    from deviations
),

modelled as (
    select
        *,
        case
            when deviation = 0 then greatest(direction * cast(underlying_price - strike as double), 0)
            when deviation > 0
                then direction * (
                    underlying_price * normal_cdf(direction * d1)
                    - strike * normal_cdf(direction * (d1 - deviation))
                )
        end / cast(tick_size as double) as ticks
    from distances
)

select
    trading_day,
    contract,
    case
        when is_expiry_day then null
        when published_price is not null then 'published'
        when ticks is not null then 'model'
    end as price_source,
    case
        when not is_expiry_day then coalesce(published_price, round_price(exact_product(cast(round(ticks) as bigint), tick_size)))
    end as settlement_price,
    underlying_price,
    volatility_pct,
    round_price(direction * (underlying_price - strike)) as moneyness
from modelled
