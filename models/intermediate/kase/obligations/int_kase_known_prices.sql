-- At any moment a security has the latest price known by then. A day's closing price is known from that day's end,
-- and an intraday price from its stamp. So during a day the price is usually the previous day's.
with given as (
    select
        prices.security as asset,
        -- A date on which KASE is closed has no timetable.
        coalesce(timetable.day_end, cast(add_days(prices.trading_day, 1) as timestamp)) as known_from,
        prices.trading_day as priced_on,
        true as is_closing,
        prices.price,
        prices.risk_rate_pct
    from {{ ref('stg_kase_prices') }} as prices
    left join {{ ref('int_kase_timetable') }} as timetable on prices.trading_day = timetable.trading_day
    union all
    select
        security as asset,
        priced_at as known_from,
        cast(priced_at as date) as priced_on,
        false as is_closing,
        price,
        risk_rate_pct
    from {{ ref('stg_kase_intraday_prices') }}
),

stretches as (
    select *, lead(known_from) over (partition by asset order by known_from, is_closing) as known_to
    from given
    where asset <> 'KZT'
)

select
    days.trading_day,
    prices.asset,
    greatest(prices.known_from, days.opens_at) as valid_from,
    case when prices.known_to <= days.reached_at then prices.known_to else days.closes_at end as valid_to,
    prices.priced_on,
    prices.is_closing,
    prices.price,
    prices.risk_rate_pct
from {{ ref('int_kase_run_days') }} as days
inner join stretches as prices
    on
        days.closes_at > prices.known_from and days.reached_at >= prices.known_from
        and coalesce(prices.known_to > greatest(prices.known_from, days.opens_at), true)
union all
select
    trading_day,
    'KZT' as asset,
    opens_at as valid_from,
    closes_at as valid_to,
    trading_day as priced_on,
    true as is_closing,
    round_price(1) as price,
    cast(0 as decimal(12, 6)) as risk_rate_pct
from {{ ref('int_kase_run_days') }}
