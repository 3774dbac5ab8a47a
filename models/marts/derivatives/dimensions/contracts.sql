-- The version in force on the last cleared day, or the first if all are later.
with versions as (
    select
        contracts.*,
        row_number() over (
            partition by contracts.contract
            order by
                case when contracts.valid_from <= run_window.last_day then contracts.valid_from end desc nulls last,
                contracts.valid_from asc
        ) as recency
    from {{ ref('stg_contracts') }} as contracts
    cross join {{ ref('int_derivatives_window') }} as run_window
)

select
    contract,
    alias,
    kind,
    asset_class,
    underlying,
    lot,
    tick_size,
    tick_value,
    tick_currency,
    expiry_date,
    case when expiry_date is not null then expiry_time end as expiry_time,
    settlement,
    option_type,
    strike,
    exercise_style,
    k1_pct,
    k2_pct,
    whole_quotient(num_clr_2delivery + 1, 2) as clearings_before_delivery,
    coalesce(asset, split_part(contract, '-', 1)) as asset,
    coalesce(delivery_date, expiry_date) as delivery_date
from versions
where recency = 1
