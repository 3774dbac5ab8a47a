-- An option's price is its published one or else, for a margined option, Black's undiscounted formula on the future's
-- settlement price and the day's volatility, rounded to the tick. On its expiry day it needs only its moneyness:
-- how far its underlying's price is past the strike.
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
        terms.strike,
        terms.tick_size,
        terms.is_expiry_day,
        terms.kind = 'margined_option' and terms.may_derive as may_model,
        case terms.option_type when 'call' then 1 when 'put' then -1 end as direction,
        case when terms.is_fixed then own.evening_price end as published_price,
        volatilities.volatility_pct,
        cast(days_between(terms.trading_day, terms.expiry_date) as double) / days.days_in_year as years,
        case
            when not terms.is_fixed then null
            when futures.contract is not null then futures.settlement_price
            when terms.fixing = '14:00' then coalesce(spot.day_price, spot.evening_price)
            else spot.evening_price
        end as underlying_price
    from {{ ref('int_contract_terms') }} as terms
    inner join {{ ref('int_days') }} as days on terms.trading_day = days.trading_day
    left join {{ ref('int_published_prices') }} as own
        on terms.trading_day = own.trading_day and terms.contract = own.instrument
    left join {{ ref('int_published_prices') }} as spot
        on terms.trading_day = spot.trading_day and terms.underlying = spot.instrument
    left join {{ ref('int_settlement_prices') }} as futures
        on
            terms.kind = 'margined_option'
            and terms.trading_day = futures.trading_day
            and terms.underlying = futures.contract
    left join volatilities on terms.trading_day = volatilities.trading_day and terms.contract = volatilities.contract
    where terms.is_option and days.day_role <> 'history'
),

-- Floats live only in these two steps, and end at a whole number of ticks.
deviations as (
    select
        *,
        case
            when may_model and not is_expiry_day and underlying_price > 0 and strike > 0
                then cast(volatility_pct as double) / 100 * sqrt(years)
        end as deviation
    from options
),

modelled as (
    select
        *,
        cast(round(black(direction, underlying_price, strike, deviation) / cast(tick_size as double)) as bigint)
            as ticks
    from deviations
)

select
    trading_day,
    contract,
    case
        when is_expiry_day then null
        when published_price is not null then 'published'
        when ticks is not null then 'model'
    end as price_source,
    case when not is_expiry_day then coalesce(published_price, round_price(exact_product(ticks, tick_size))) end
        as settlement_price,
    underlying_price,
    volatility_pct,
    round_price(direction * (underlying_price - strike)) as moneyness
from modelled
