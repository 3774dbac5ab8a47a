{{ config(materialized='ephemeral') }}

-- A contract's volume of a day is suspect if it is many times above or below the median of its last days with trades.
with volumes as (
    select
        earlier.trading_day,
        earlier.contract,
        cast(earlier.volume as decimal(24, 1)) as volume,
        false as is_new
    from {{ carried('contract_activity') }} as earlier
    where earlier.volume > 0
    union all
    select
        dates.trading_day,
        dates.contract,
        cast(sum(trades.quantity) as decimal(24, 1)) as volume,
        true as is_new
    from {{ ref('stg_trades') }} as trades
    inner join {{ ref('int_trade_dates') }} as dates
        on cast(trades.traded_at as date) = dates.traded_on and trades.contract = dates.code
    where trades.status is null
    group by dates.trading_day, dates.contract
),

numbered as (
    select
        *,
        row_number() over (partition by contract order by trading_day) as day_number
    from volumes
),

ranked as (
    select
        days.trading_day,
        days.contract,
        days.volume,
        thresholds.volume_factor,
        thresholds.volume_floor,
        thresholds.volume_minimum_days,
        earlier.volume as earlier_volume,
        row_number() over (partition by days.contract, days.trading_day order by earlier.volume) as place,
        count(*) over (partition by days.contract, days.trading_day) as days_seen
    from numbered as days
    inner join {{ ref('int_warning_thresholds') }} as thresholds
        on
            days.contract = thresholds.instrument
            and in_force(thresholds.valid_from, thresholds.valid_to, days.trading_day)
    inner join numbered as earlier
        on
            days.contract = earlier.contract
            and days.day_number - earlier.day_number between 1 and thresholds.volume_history_days
    where days.is_new
),

medians as (
    select
        trading_day,
        contract,
        volume,
        volume_factor,
        volume_floor,
        days_seen,
        cast((min(earlier_volume) + max(earlier_volume)) * 0.5 as decimal(24, 1)) as usual_volume
    from ranked
    where days_seen >= volume_minimum_days and 2 * place between days_seen and days_seen + 2
    group by trading_day, contract, volume, volume_factor, volume_floor, days_seen
)

select
    trading_day as warned_on,
    'unusual_volume' as kind,
    contract as instrument,
    cast(trading_day as string) as reference,
    greatest(volume, usual_volume) >= volume_floor
    and greatest(volume, usual_volume) > least(volume, usual_volume) * volume_factor as is_suspect,
    concat(
        'The volume of ', contract, ' on ', trading_day, ' is ', plain_number(volume), ', against a median of ',
        plain_number(usual_volume), ' over its last ', days_seen, ' days with trades.'
    ) as message
from medians
