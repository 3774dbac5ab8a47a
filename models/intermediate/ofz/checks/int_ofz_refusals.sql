with baskets as (
    select * from {{ ref('int_ofz_baskets') }}
),

window_times as (
    select * from {{ ref('stg_ofz_times') }}
    where event like 'window%'
),

bounds as (
    select
        baskets.contract,
        times.event,
        times.time as stated_time,
        moment(baskets.expiry_day, times.time) as falls_at,
        lag(moment(baskets.expiry_day, times.time)) over (
            partition by baskets.contract order by split_part(times.event, '_', 2), times.event like '%closes'
        ) as previous_at
    from baskets
    inner join {{ effective('window_times', ['event']) }} as times
        on in_force(times.valid_from, times.valid_to, baskets.expiry_day)
)

select
    'ofz_times' as input_name,
    'time' as column_name,
    concat(event, ' for ', contract) as row_key,
    stated_time as bad_value,
    'the order windows overlap or run backwards' as cause,
    'Open each window after the last has closed, and close it later still.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from bounds
where falls_at <= previous_at
union all
select
    'ofz_parameters' as input_name,
    'value' as column_name,
    concat(given.parameter, ' from ', given.valid_from) as row_key,
    cast(given.value as string) as bad_value,
    'the parameter must be a whole number above zero' as cause,
    'Correct the value.' as remedy,
    given.source_file,
    given.source_line
from {{ ref('stg_ofz_parameters') }} as given
where
    given.parameter in ('bonds_per_lot', 'face_value', 'days_in_year')
    and (given.value < 1 or given.value <> floor(given.value))
union all
select
    'ofz_parameters' as input_name,
    'value' as column_name,
    concat('penalty_pct and fine_pct for ', contract) as row_key,
    concat(penalty_pct, ' and ', fine_pct) as bad_value,
    'the penalty is above the fine, or the fine above the base margin' as cause,
    'Keep penalty_pct within fine_pct, and that within 100.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from baskets
where penalty_pct > fine_pct or fine_pct > 100
union all
select * from {{ ref('int_ofz_basket_refusals') }}
union all
select * from {{ ref('int_ofz_gap_refusals') }}
union all
select * from {{ ref('int_ofz_lot_refusals') }}
union all
select * from {{ ref('int_ofz_schedule_refusals') }}
union all
select * from {{ ref('int_ofz_trade_refusals') }}
