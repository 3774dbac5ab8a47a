with prices as (
    select max(trading_day) as last_priced_day from {{ ref('stg_kase_prices') }}
)

-- A book of money alone needs no prices, so its last event closes it.
select coalesce(prices.last_priced_day, span.last_event_date) as last_complete_day
from prices
cross join {{ ref('int_kase_span') }} as span
