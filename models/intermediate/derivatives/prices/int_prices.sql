with prices as (
    select
        terms.*,
        days.previous_trading_day,
        days.day_role,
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
    inner join {{ ref('int_days') }} as days on terms.trading_day = days.trading_day
    left join {{ ref('int_futures_prices') }} as futures
        on terms.trading_day = futures.trading_day and terms.contract = futures.contract
    left join {{ ref('int_option_prices') }} as options
        on terms.trading_day = options.trading_day and terms.contract = options.contract
    left join {{ carried('contract_days') }} as earlier
        on terms.trading_day = earlier.trading_day and terms.contract = earlier.contract
    where days.day_role <> 'history'
)

select
    today.*,
    yesterday.settlement_price as previous_price,
    yesterday.point_value as previous_point_value
from prices as today
left join
    prices as yesterday
    on today.previous_trading_day = yesterday.trading_day and today.contract = yesterday.contract
