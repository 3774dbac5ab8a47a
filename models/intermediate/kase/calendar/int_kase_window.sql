with prices as (
    select max(trading_day) as last_priced_day from {{ ref('stg_kase_prices') }}
),

-- Prices and open repos may be much older than the books.
since_opening as (
    select dated.dated_on
    from {{ ref('int_kase_dated_rows') }} as dated
    inner join {{ ref('int_kase_span') }} as span on dated.dated_on >= span.first_date
),

complete as (
    -- A book of money alone needs no prices, so its last event closes it.
    select
        least(coalesce(prices.last_priced_day, span.last_event_date), {{ day_before_leap('since_opening', 'kase') }})
            as last_complete_day
    from prices
    cross join {{ ref('int_kase_span') }} as span
)

select
    run.first_day,
    greatest(coalesce(run.through, complete.last_complete_day), run.published_through) as last_day,
    cast(null as timestamp) as as_of
from {{ ref('int_run') }} as run
cross join complete
where run.market = 'kase'
