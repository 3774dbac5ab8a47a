with gaps as (
    select
        own.trading_day,
        own.contract,
        count(*) as funding_minutes,
        round_price(sum(own.last - spot.last)) as total_gap
    from {{ ref('int_probed_quotes') }} as own
    inner join {{ ref('int_probed_quotes') }} as spot
        on own.contract = spot.contract and own.probed_at = spot.probed_at
    where
        own.purpose = 'funding_contract' and own.last is not null
        and spot.purpose = 'funding_underlying' and spot.last is not null
    group by own.trading_day, own.contract
),

bands as (
    select
        prices.trading_day,
        prices.contract,
        published.swap_rate as published_swap_rate,
        coalesce(gaps.funding_minutes, 0) as funding_minutes,
        -- K is taken in millionths of a percent, so that the division is the only rounding.
        {% for band, percent in [('dead_band', 'prices.k1_pct'), ('funding_cap', 'prices.k2_pct')] %}
            round_price(quotient(exact_product(prices.previous_price, prices.point_value) * cast({{ percent }} * 1000000 as decimal(12, 0)), cast(prices.lot as decimal(20, 5)) * 100000000)) as {{ band }},
        {% endfor %}
        round_price(quotient(exact_product(gaps.total_gap, prices.point_value), gaps.funding_minutes * prices.lot))
            as deviation
    from {{ ref('int_prices') }} as prices
    left join gaps on prices.trading_day = gaps.trading_day and prices.contract = gaps.contract
    left join {{ ref('int_published_prices') }} as published
        on prices.trading_day = published.trading_day and prices.contract = published.instrument
    where prices.kind = 'perpetual'
),

derived as (
    select
        *,
        case
            when deviation + dead_band + funding_cap is not null
                then least(
                    funding_cap, greatest(-funding_cap, least(-dead_band, deviation) + greatest(dead_band, deviation))
                )
        end as derived_swap_rate
    from bands
)

select
    trading_day,
    contract,
    funding_minutes,
    deviation,
    dead_band,
    funding_cap,
    round_price(coalesce(published_swap_rate, derived_swap_rate)) as swap_rate,
    case
        when published_swap_rate is not null then 'published'
        when derived_swap_rate is not null then 'quotes'
    end as swap_rate_source
from derived
