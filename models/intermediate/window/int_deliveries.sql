-- The days for which each dated input has been delivered. One that never came has a row with `is_delivered` false.
with inputs as (
    {{ input_rows() }}
),

deliveries as (
    {{ deliveries() }}
)

select
    inputs.market,
    inputs.input_name,
    inputs.is_daily,
    deliveries.input_name is not null as is_delivered,
    deliveries.first_day,
    deliveries.last_day,
    deliveries.landed_at,
    coalesce(deliveries.is_assumed, false) as is_assumed
from inputs
left join deliveries on inputs.input_name = deliveries.input_name
where inputs.is_dated
