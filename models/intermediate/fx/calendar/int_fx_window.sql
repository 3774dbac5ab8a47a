with events as (
    select
        event_day as dated_on,
        has_business
    from {{ ref('int_fx_event_days') }}
),

business as (
    select max(dated_on) as last_day from events
    where has_business
),

complete as (
    select least(last_day, {{ day_before_leap('events', 'fx') }}) as last_complete_day
    from business
)

select
    run.first_day,
    greatest(coalesce(run.through, complete.last_complete_day), run.published_through) as last_day,
    cast(null as timestamp) as as_of
from {{ ref('int_run') }} as run
cross join complete
where run.market = 'fx'
