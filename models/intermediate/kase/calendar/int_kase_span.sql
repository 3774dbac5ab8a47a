-- The books begin on the date after the opening balances or, without any, on that of the first event.
with dates as (
    select
        min(case when is_event then dated_on end) as first_event_date,
        max(dated_on) as last_row_date,
        bool_or(input_name = 'kase_prices') as has_prices
    from {{ ref('int_kase_dated_rows') }}
),

opening as (
    select add_days(max(as_of), 1) as first_date from {{ ref('stg_kase_opening_balances') }}
),

published as (
    select max(trading_day) as resumes_after from {{ carried('cleared_days') }}
    where market = 'kase'
)

select
    coalesce(opening.first_date, dates.first_event_date) as first_date,
    least(opening.first_date, dates.first_event_date) as earliest_date,
    dates.last_row_date,
    dates.has_prices,
    published.resumes_after
from dates
cross join opening
cross join published
