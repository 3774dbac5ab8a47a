{{ config(materialized='ephemeral') }}

-- A day that the user names is cleared without what it awaited. That stays on record if the day is cleared again.
with passed as (
    select arrivals.market, arrivals.trading_day, arrivals.input_name
    from {{ ref('int_arrivals') }} as arrivals
    inner join {{ ref('int_run') }} as run on arrivals.market = run.market
    where arrivals.awaited is not null and coalesce(arrivals.trading_day > run.published_through, true)
    union
    select market, last_day as trading_day, input_name from {{ ref('int_deliveries') }}
    where is_assumed
)

select
    market,
    trading_day,
    'assumed_quiet' as kind,
    input_name as reference,
    concat('The day awaited ', input_name, ', and was cleared without more of it, as --through named it.') as message
from passed
