with events as (
    select
        min(dated_on) as first_event_date,
        max(dated_on) as last_event_date
    from {{ ref('int_kase_dated_rows') }}
    where input_name <> 'kase_prices'
),

opening as (
    select add_days(max(as_of), 1) as first_date from {{ ref('stg_kase_opening_balances') }}
),

published as (
    select max(trading_day) as resumes_after from {{ carried('cleared_days') }}
    where market = 'kase'
)

select
    coalesce(opening.first_date, events.first_event_date) as first_date,
    least(opening.first_date, events.first_event_date) as earliest_date,
    events.last_event_date,
    published.resumes_after
from events
cross join opening
cross join published
