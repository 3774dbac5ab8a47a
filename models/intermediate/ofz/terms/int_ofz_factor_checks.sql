{{ config(materialized='ephemeral') }}

-- A conversion factor is the bond's clean price for one unit of face value at the contract's yield: each flow
-- discounted by (1 + yield) ^ (days / days in a year), less accrued interest.
with bonds as (
    select
        coupons.*,
        coupons.coupons_left - 1 as coupons_before_last,
        baskets.face_value,
        baskets.days_in_year
    from {{ ref('int_ofz_coupons') }} as coupons
    inner join {{ ref('int_ofz_baskets') }} as baskets on coupons.contract = baskets.contract
    where coupons.purpose = 'factor_check'
),

flows as (
    select
        *,
        {{ series(0, 'coupons_before_last') }} as periods_before_maturity
    from bonds
),

-- A bond model: floating point inside, rounded before it leaves.
valued as (
    select
        contract,
        issue,
        cast(round(sum(
            cast(coupon + case when periods_before_maturity = 0 then face_value else 0 end as double) * power(
                1 + cast(yield_pct as double) / 100,
                -cast(days_to_maturity - periods_before_maturity * coupon_days as double) / days_in_year
            )
        ), 8) as decimal(18, 8)) as dirty_price
    from flows
    group by contract, issue
),

compared as (
    select
        factors.contract,
        factors.issue,
        bonds.valued_on,
        cast(bonds.yield_pct as decimal(12, 6)) as yield_pct,
        bonds.coupon,
        bonds.accrued_interest,
        factors.factor as published_factor,
        cast(quotient(valued.dirty_price - bonds.accrued_interest, bonds.face_value) as decimal(18, 4))
            as computed_factor,
        baskets.factor_tolerance
    from {{ ref('int_ofz_factors') }} as factors
    inner join {{ ref('int_ofz_baskets') }} as baskets on factors.contract = baskets.contract
    left join bonds on factors.contract = bonds.contract and factors.issue = bonds.issue
    left join valued on factors.contract = valued.contract and factors.issue = valued.issue
)

select
    contract,
    issue,
    valued_on,
    yield_pct,
    coupon,
    accrued_interest,
    published_factor,
    computed_factor,
    round_price(computed_factor - published_factor) as difference,
    case
        when coupon is null then 'no_terms'
        when yield_pct is null then 'no_yield'
        when abs(computed_factor - published_factor) <= factor_tolerance then 'agrees'
        else 'differs'
    end as status
from compared
