-- What one long perpetual pays in a day: round(SwapRate x lot, 2). A published swap rate wins. Otherwise
--     SwapRate = min(L2, max(-L2, min(-L1, D) + max(L1, D)))
-- D is the mean gap to the underlying, over the minutes in which both have a last price.
-- L1 and L2 are K1 and K2 percent of the previous settlement price. All three are in roubles per unit: x k / lot.
with gaps as (
    select
        own.trading_day,
        own.contract,
        count(*) as minutes,
        sum(own.last - spot.last) as total_gap
    from {{ ref('int_probed_quotes') }} as own
    inner join {{ ref('int_probed_quotes') }} as spot
        on own.contract = spot.contract and own.probed_at = spot.probed_at
    where
        own.purpose = 'funding_contract' and own.last is not null
        and spot.purpose = 'funding_underlying' and spot.last is not null
    group by own.trading_day, own.contract
),

perpetuals as (
    select
        *,
        exact_product(previous_price, point_value) as previous_value
    from {{ ref('int_prices') }}
    where kind = 'perpetual'
),

bands as (
    select
        days.trading_day,
        days.contract,
        days.lot,
        days.may_derive,
        coalesce(gaps.minutes, 0) as funding_minutes,
        case when days.is_fixed then published.swap_rate end as published_rate,
        round_price(quotient(exact_product(gaps.total_gap, days.point_value), gaps.minutes * days.lot)) as d,
        round_price(percent_per_unit(days.previous_value, days.k1_pct, days.lot)) as l1,
        round_price(percent_per_unit(days.previous_value, days.k2_pct, days.lot)) as l2
    from perpetuals as days
    left join gaps on days.trading_day = gaps.trading_day and days.contract = gaps.contract
    left join {{ ref('int_published_prices') }} as published
        on days.trading_day = published.trading_day and days.contract = published.instrument
),

rates as (
    select
        *,
        round_price(case
            when published_rate is not null then published_rate
            when may_derive and d is not null and l1 is not null and l2 is not null
                then least(l2, greatest(-l2, least(-l1, d) + greatest(l1, d)))
        end) as swap_rate
    from bands
)

select
    trading_day,
    contract,
    funding_minutes,
    d as deviation,
    l1 as dead_band,
    l2 as funding_cap,
    swap_rate,
    case when published_rate is not null then 'published' when swap_rate is not null then 'quotes' end
        as swap_rate_source,
    money(exact_product(swap_rate, lot)) as funding_per_contract
from rates
