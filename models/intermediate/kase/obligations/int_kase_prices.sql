with given as (
    select
        security,
        trading_day as valid_from,
        lead(trading_day, 1, date '9999-12-31') over (partition by security order by trading_day) as valid_to,
        price,
        risk_rate_pct
    from {{ ref('stg_kase_prices') }}
    where security <> 'KZT'
)

select
    days.trading_day,
    prices.security as asset,
    prices.valid_from as priced_on,
    prices.price,
    prices.risk_rate_pct
from {{ ref('int_kase_days') }} as days
inner join given as prices on in_force(prices.valid_from, prices.valid_to, days.trading_day)
union all
select
    trading_day,
    'KZT' as asset,
    trading_day as priced_on,
    round_price(1) as price,
    cast(0 as decimal(12, 6)) as risk_rate_pct
from {{ ref('int_kase_days') }}
