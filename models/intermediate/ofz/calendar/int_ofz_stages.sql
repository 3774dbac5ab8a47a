-- The three days of a delivery, and how far each has got. T closes with the report of obligations; T+1 and T+2 close
-- with the session of penalties. The day on which lots were brought into the books is over already.
-- Penalties wait for the day's trades, unless the run is told where to end or the day is already published.
with deliveries as (
    select * from {{ ref('int_ofz_deliveries') }}
),

days as (
    select *, 0 as stage, expiry_day as trading_day from deliveries
    union all
    select *, 1 as stage, first_delivery_day as trading_day from deliveries
    union all
    select *, 2 as stage, last_delivery_day as trading_day from deliveries
),

traded_days as (
    select distinct cast(traded_at as date) as trading_day from {{ ref('stg_ofz_trades') }}
),

stages as (
    select
        days.contract,
        cast(days.stage as bigint) as stage,
        days.trading_day,
        days.expiry_day,
        days.trading_day > days.opened_on as takes_delivery,
        moment(days.trading_day, days.obligations_report_time) as report_at,
        moment(days.trading_day, days.penalties_time) as penalties_at,
        coalesce(days.trading_day <= run.last_day, false)
        or (days.is_brought_in and days.trading_day = days.opened_on) as is_whole,
        days.trading_day > days.opened_on and traded_days.trading_day is null
        and asked.through is null and coalesce(days.trading_day > asked.published_through, true) as awaits_trades,
        run.known_before
    from days
    cross join {{ ref('int_ofz_window') }} as run
    inner join {{ ref('int_run') }} as asked on asked.market = 'derivatives'
    left join traded_days on days.trading_day = traded_days.trading_day
    where days.trading_day >= days.opened_on
),

closed as (
    select
        *,
        is_whole
        or (case when takes_delivery then penalties_at else report_at end < known_before and not awaits_trades)
            as has_closed
    from stages
)

select
    contract,
    stage,
    trading_day,
    expiry_day,
    takes_delivery,
    report_at,
    penalties_at,
    is_whole,
    awaits_trades,
    is_whole or cast(trading_day as timestamp) < known_before as has_begun,
    has_closed,
    is_whole or (has_closed and report_at < known_before) as is_reported
from closed
