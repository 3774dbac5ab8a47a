with slice_starts as (
    select * from {{ effective(ref('stg_session_times'), ['event']) }} as session_times
    where event in ('slices_start', 'equity_slices_start')
),

last_quotes as (
    select
        cast(quoted_at as date) as quoted_on,
        max(quoted_at) as quoted_at
    from {{ ref('stg_quotes') }}
    group by cast(quoted_at as date)
),

closing_data as (
    select trading_day as arrived_for
    from {{ ref('stg_published_prices') }}
    where fixing = '19:00'
    union all
    select last_quotes.quoted_on as arrived_for
    from last_quotes
    inner join slice_starts on in_force(slice_starts.valid_from, slice_starts.valid_to, last_quotes.quoted_on)
    where last_quotes.quoted_at >= moment(last_quotes.quoted_on, slice_starts.time)
),

complete as (
    select max(closing_data.arrived_for) as last_complete_day
    from closing_data
    inner join {{ ref('int_calendar') }} as calendar on closing_data.arrived_for = calendar.calendar_date
    where calendar.status = 'trading'
)

select
    run.first_day,
    greatest(coalesce(run.through, complete.last_complete_day), run.published_through) as last_day,
    cast(null as timestamp) as as_of,
    run.book as chosen_book
from {{ ref('int_run') }} as run
cross join complete
where run.market = 'derivatives'
