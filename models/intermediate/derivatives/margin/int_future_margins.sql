-- The margin of one future covers a move of the spot price and of interest until delivery, rounded up to the kopeck.
-- A rate given in contract_rates wins. Floats live only here, between the inputs and that rounding.
with terms as (
    select
        *,
        -- Linear between the curve's terms, flat outside them, and zero with no curve.
        coalesce(
            shorter_rate_pct + cast(longer_rate_pct - shorter_rate_pct as double)
            * (days_to_delivery - shorter_days) / greatest(longer_days - shorter_days, 1),
            0
        ) as interest_pct,
        cast(settlement_price as double) as price,
        cast(margin_rate_pct as double) / 100 * abs(spot) as move,
        cast(margin_addon_pct as double) / 100 * abs(spot) as addon,
        cast(point_value as double) * (1 + cast(currency_addon_pct as double) / 100) as roubles_a_point
    from {{ ref('int_margin_terms') }}
),

grown as (
    select
        *,
        exp(interest_pct / 100 * days_to_delivery / days_in_year) as growth
    from terms
),

unrounded as (
    select
        *,
        ((price + move) * growth - price + addon) * roubles_a_point as short_roubles,
        (price - (price - move) / growth + addon) * roubles_a_point as long_roubles
    from grown
),

-- Eight decimals drop the noise of floats, which would round a whole number of kopecks up by one more.
rounded as (
    select
        *,
        money(ceil(try_cast(short_roubles as decimal(23, 8)) * 100) * 0.01) as formula_short_margin,
        money(ceil(try_cast(long_roubles as decimal(23, 8)) * 100) * 0.01) as formula_long_margin
    from unrounded
)

select
    trading_day,
    contract,
    asset,
    margin_group,
    settlement_price,
    point_value,
    tick_size,
    spot,
    days_to_delivery,
    cast(interest_pct as decimal(12, 6)) as interest_risk_pct,
    margin_rate_pct,
    margin_addon_pct,
    currency_addon_pct,
    volatility_shift_pct,
    short_option_floor_pct,
    formula_short_margin,
    formula_long_margin,
    -- Interest on a negative price could take the formula below zero.
    coalesce(given_short_margin, greatest(formula_short_margin, 0), 0) as short_margin,
    coalesce(given_long_margin, greatest(formula_long_margin, 0), 0) as long_margin,
    case
        when given_short_margin is not null then 'given'
        when formula_short_margin is not null then 'formula'
        else 'missing'
    end as margin_source
from rounded
