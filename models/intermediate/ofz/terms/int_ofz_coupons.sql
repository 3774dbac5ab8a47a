-- A coupon is face value x rate x its days / days in a year. The interest accrued on a bond is the coupon x the days
-- since the last one / its days. Each is rounded to the kopeck.
with yields as (
    select
        codes.contract,
        max(yields.yield_pct) as yield_pct,
        max(yields.valued_on) as valued_on
    from {{ ref('stg_ofz_yields') }} as yields
    inner join {{ ref('int_contract_codes') }} as codes on yields.contract = codes.code
    group by codes.contract
),

days as (
    select
        contract,
        'delivery' as purpose,
        trading_day as valued_on,
        null as yield_pct
    from {{ ref('int_ofz_stages') }}
    where takes_delivery
    union all
    select
        baskets.contract,
        'factor_check' as purpose,
        coalesce(yields.valued_on, baskets.last_delivery_day) as valued_on,
        yields.yield_pct
    from {{ ref('int_ofz_baskets') }} as baskets
    left join yields on baskets.contract = yields.contract
),

bonds as (
    select
        days.*,
        factors.issue,
        bonds.coupon_days,
        days_between(days.valued_on, bonds.maturity_date) as days_to_maturity,
        money(quotient(percent_of(baskets.face_value * bonds.coupon_days, bonds.coupon_pct), baskets.days_in_year))
            as coupon
    from days
    inner join {{ ref('int_ofz_baskets') }} as baskets on days.contract = baskets.contract
    inner join {{ ref('int_ofz_factors') }} as factors on days.contract = factors.contract
    inner join {{ ref('stg_ofz_bonds') }} as bonds on factors.issue = bonds.issue
    where days.valued_on < bonds.maturity_date and bonds.coupon_days > 0
),

-- Coupon dates count back from maturity. On one of them the coupon has been paid and nothing has accrued.
periods as (
    select
        *,
        whole_quotient(days_to_maturity - 1, coupon_days) + 1 as coupons_left,
        coupon_days - 1 - (days_to_maturity - 1) % coupon_days as accrued_days
    from bonds
)

select
    *,
    money(quotient(times(accrued_days, coupon), coupon_days)) as accrued_interest
from periods
