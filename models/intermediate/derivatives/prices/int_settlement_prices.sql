-- The settlement price of a future or a perpetual is the first of these that exists:
--   1. its published price or, for a perpetual, its underlying's, rounded to the tick;
--   2. the median of its slices, rounded to the tick, if the median spread is within max_spread;
--   3. the latest earlier price from 1 or 2, raised to the median bid and lowered to the median ask.
-- An expiry at 14:00 takes a published price only.
with candidates as (
    select
        terms.trading_day,
        terms.contract,
        terms.tick_size,
        medians.median_bid,
        medians.median_ask,
        medians.median_last,
        terms.may_derive and terms.fixing = '19:00' as may_use_quotes,
        coalesce(
            case when terms.is_fixed and terms.fixing = '14:00' then own.day_price end,
            case when terms.is_fixed then own.evening_price end,
            case when terms.is_fixed and terms.fixing = '14:00' then round_to_tick(spot.day_price, terms.tick_size) end,
            case when terms.may_derive then round_to_tick(spot.evening_price, terms.tick_size) end
        ) as published_price,
        case
            when terms.max_spread is null or medians.median_ask - medians.median_bid <= terms.max_spread
                then round_to_tick(medians.median_of_three, terms.tick_size)
        end as derived_price,
        earlier.last_liquid_price as carried_liquid_price
    from {{ ref('int_contract_terms') }} as terms
    left join {{ ref('int_slice_medians') }} as medians
        on terms.trading_day = medians.trading_day and terms.contract = medians.contract
    left join {{ ref('int_published_prices') }} as own
        on terms.trading_day = own.trading_day and terms.contract = own.instrument
    left join {{ ref('int_published_prices') }} as spot
        on terms.kind = 'perpetual' and terms.trading_day = spot.trading_day and terms.underlying = spot.instrument
    left join {{ carried('contract_days') }} as earlier
        on terms.trading_day = earlier.trading_day and terms.contract = earlier.contract
    where not terms.is_option
),

-- A day with a price from 1 or 2, and the days without one after it, form a spell.
spells as (
    select
        *,
        coalesce(carried_liquid_price, published_price, derived_price) as liquid_price,
        count(coalesce(carried_liquid_price, published_price, derived_price)) over (
            partition by contract order by trading_day
        ) as spell
    from candidates
),

remembered as (
    select
        *,
        max(liquid_price) over (partition by contract, spell) as last_liquid_price
    from spells
),

sourced as (
    select
        *,
        case
            when published_price is not null then 'published'
            when not may_use_quotes then null
            when derived_price is not null then 'quotes'
            when last_liquid_price is not null and coalesce(median_bid, median_ask) is not null then 'fallback'
        end as price_source
    from remembered
)

select
    trading_day,
    contract,
    price_source,
    case price_source
        when 'published' then published_price
        when 'quotes' then derived_price
        when 'fallback' then round_to_tick(least(greatest(last_liquid_price, median_bid), median_ask), tick_size)
    end as settlement_price,
    derived_price,
    last_liquid_price,
    median_bid,
    median_ask,
    median_last
from sourced
