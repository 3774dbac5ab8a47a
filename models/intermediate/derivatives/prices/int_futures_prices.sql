with candidates as (
    select
        terms.trading_day,
        terms.contract,
        terms.tick_size,
        medians.median_bid,
        medians.median_ask,
        medians.median_last,
        terms.is_expiry_day and terms.fixing = '14:00' as must_be_published,
        coalesce(
            case when terms.fixing = '14:00' then own.day_price end,
            own.evening_price,
            round_to_tick(coalesce(case when terms.fixing = '14:00' then spot.day_price end, spot.evening_price), terms.tick_size)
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

liquid as (
    select
        *,
        coalesce(carried_liquid_price, published_price, derived_price) as liquid_price
    from candidates
),

-- A liquid day and the illiquid ones after it form a spell.
spells as (
    select
        *,
        count(liquid_price) over (partition by contract order by trading_day) as spell
    from liquid
),

remembered as (
    select
        *,
        max(liquid_price) over (partition by contract, spell) as last_liquid_price
    from spells
),

bounded as (
    select
        *,
        case
            when last_liquid_price is not null and coalesce(median_bid, median_ask) is not null
                then least(greatest(last_liquid_price, median_bid), median_ask)
        end as bounded_price
    from remembered
),

sourced as (
    select
        *,
        case
            when published_price is not null then 'published'
            when must_be_published then null
            when derived_price is not null then 'quotes'
            when bounded_price is not null then 'fallback'
        end as price_source
    from bounded
)

select
    trading_day,
    contract,
    price_source,
    case price_source
        when 'published' then published_price
        when 'quotes' then derived_price
        when 'fallback' then round_to_tick(bounded_price, tick_size)
    end as settlement_price,
    derived_price,
    last_liquid_price,
    median_bid,
    median_ask,
    median_last
from sourced
