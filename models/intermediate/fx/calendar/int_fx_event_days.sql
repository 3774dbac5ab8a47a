with events as (
    select
        cast(traded_at as date) as event_day,
        true as is_business
    from {{ ref('stg_fx_trades') }}
    where status is null
    union all
    select
        cast(placed_at as date) as event_day,
        true as is_business
    from {{ ref('stg_fx_orders') }}
    union all
    select
        trading_day as event_day,
        true as is_business
    from {{ ref('stg_fx_surcharges') }}
    union all
    select
        cast(requested_at as date) as event_day,
        false as is_business
    from {{ ref('stg_fx_settlement_requests') }}
    where status is null
    union all
    select
        trading_day as event_day,
        false as is_business
    from {{ ref('stg_fx_document_requests') }}
)

select
    event_day,
    bool_or(is_business) as has_business
from events
group by event_day
