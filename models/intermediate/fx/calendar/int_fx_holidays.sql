-- An asset's holidays and working weekends are those in fx_holidays. Where it is silent, the shipped ones are assumed.
-- Metals are held in Moscow, so they also settle on a weekend on which the rouble does.
with a_century as (
    select
        *,
        {{ series(0, 99) }} as years_on
    from {{ ref('fx_fixed_holidays') }}
),

shipped as (
    select
        asset,
        make_date(
            cast(first_year as int) + cast(years_on as int), cast(holiday_month as int), cast(holiday_day as int)
        ) as calendar_date,
        'holiday' as status,
        cast(closes_market as boolean) as closes_market
    from a_century
    union all
    select asset, cast(date as date) as calendar_date, status, false as closes_market
    from {{ ref('fx_moving_holidays') }}
),

days as (
    select
        coalesce(listed.asset, shipped.asset) as asset,
        coalesce(listed.date, shipped.calendar_date) as calendar_date,
        coalesce(listed.status, shipped.status) as status,
        listed.asset is null as is_assumed,
        coalesce(shipped.closes_market, false) and coalesce(listed.status, 'holiday') = 'holiday' as closes_market
    from {{ ref('stg_fx_holidays') }} as listed
    full outer join shipped on listed.asset = shipped.asset and listed.date = shipped.calendar_date
),

all_metals as (
    select 'GLD SLV PLT PLD' as words
),

metals as (
    select {{ each_word('words') }} as asset from all_metals
)

select * from days
union all
select metals.asset, roubles.calendar_date, roubles.status, roubles.is_assumed, roubles.closes_market
from days as roubles
cross join metals
left join days as own on metals.asset = own.asset and roubles.calendar_date = own.calendar_date
where roubles.asset = 'RUB' and roubles.status = 'working' and own.asset is null
