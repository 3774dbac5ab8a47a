with event_dates as (
    select cast(traded_at as date) as happened_on from {{ ref('stg_kase_trades') }}
    where status is null
    union all
    select cast(moved_at as date) as happened_on from {{ ref('stg_kase_movements') }}
    union all
    select cast(placed_at as date) as happened_on from {{ ref('stg_kase_orders') }}
    union all
    select cast(posted_at as date) as happened_on from {{ ref('stg_kase_execution_reports') }}
    union all
    select cast(blocked_at as date) as happened_on from {{ ref('stg_kase_blocks') }}
    union all
    select cast(sent_at as date) as happened_on from {{ ref('stg_kase_withdrawal_instructions') }}
    union all
    select trading_day as happened_on from {{ ref('stg_kase_income_transfers') }}
),

events as (
    select
        min(happened_on) as first_event_date,
        max(happened_on) as last_event_date
    from event_dates
),

opening as (
    select {{ add_days('max(as_of)', 1) }} as first_date from {{ ref('stg_kase_opening_balances') }}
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
