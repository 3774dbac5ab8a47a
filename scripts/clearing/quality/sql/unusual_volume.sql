with volumes as (
    select trading_day, contract, cast(volume as decimal(38, 1)) as volume, false as is_new
    from carried_activity
    where volume > 0
    union all
    select trading_day, contract, cast(sum(volume) as decimal(38, 1)), true
    from daily_volumes
    group by trading_day, contract
),

numbered as (
    select *, row_number() over (partition by contract order by trading_day) as day_number
    from volumes
),

new_days as (
    select
        days.*,
        threshold_of('volume_history_days', days.contract, contracts.alias, days.trading_day) as history_days,
        threshold_of('volume_minimum_days', days.contract, contracts.alias, days.trading_day) as minimum_days,
        threshold_of('volume_factor', days.contract, contracts.alias, days.trading_day) as factor,
        threshold_of('volume_floor', days.contract, contracts.alias, days.trading_day) as floor_volume
    from numbered as days
    left join contract_versions as contracts
        on days.contract = contracts.contract
            and days.trading_day >= contracts.valid_from and days.trading_day < contracts.valid_to
    where days.is_new
),

compared as (
    select new_days.*, median(earlier.volume) as usual_volume, count(*) as days_seen
    from new_days
    inner join numbered as earlier
        on new_days.contract = earlier.contract
            and new_days.day_number - earlier.day_number between 1 and new_days.history_days
    group by all
)

select
    trading_day as warned_on,
    contract as instrument,
    cast(trading_day as varchar) as reference,
    greatest(volume, usual_volume) >= floor_volume
        and greatest(volume, usual_volume) > least(volume, usual_volume) * factor as is_suspect,
    format(
        'The volume of {} on {} is {}, against a median of {} over its last {} days with trades.',
        contract, trading_day, plain(volume), plain(usual_volume), days_seen
    ) as message
from compared
where days_seen >= minimum_days
