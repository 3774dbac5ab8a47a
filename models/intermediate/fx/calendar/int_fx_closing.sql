with events as (
    select
        event_day as dated_on,
        has_business
    from {{ ref('int_fx_event_days') }}
),

business as (
    select max(dated_on) as last_day from events
    where has_business
)

select least(last_day, {{ day_before_leap('events') }}) as last_complete_day
from business
