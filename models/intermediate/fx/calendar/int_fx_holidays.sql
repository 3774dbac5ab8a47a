-- An asset's holidays are those in fx_holidays. Where that is silent, the shipped fixed-date ones are assumed.
with a_century as (
    select
        *,
        {{ series(0, 99) }} as years_on
    from {{ ref('fx_fixed_holidays') }}
),

fixed as (
    select
        asset,
        make_date(
            cast(first_year as int) + cast(years_on as int), cast(holiday_month as int), cast(holiday_day as int)
        ) as calendar_date,
        cast(closes_market as boolean) as closes_market
    from a_century
)

select
    coalesce(listed.asset, fixed.asset) as asset,
    coalesce(listed.date, fixed.calendar_date) as calendar_date,
    coalesce(listed.status, 'holiday') as status,
    listed.asset is null as is_assumed,
    coalesce(fixed.closes_market, false) and coalesce(listed.status, 'holiday') = 'holiday' as closes_market
from {{ ref('stg_fx_holidays') }} as listed
full outer join fixed on listed.asset = fixed.asset and listed.date = fixed.calendar_date
