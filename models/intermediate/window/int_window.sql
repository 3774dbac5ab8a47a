with closings as (
    {{ union_markets('closing', ['last_complete_day']) }}
),

-- Derivatives cannot be cleared without closing prices, so where there are any they set the pace.
complete as (
    select
        coalesce(
            max(case when market = 'derivatives' then last_complete_day end),
            max(last_complete_day)
        ) as last_complete_day
    from closings
),

settings as (
    select
        max(first_day) as first_day,
        coalesce(max(through), cast(nullif('{{ var("clearing_through", "") }}', '') as date)) as through,
        max(published_through) as published_through,
        coalesce(max(book), nullif('{{ var("clearing_book", "") }}', '')) as book
    from {{ ref('stg_run_settings') }}
)

select
    coalesce(settings.first_day, date '1900-01-01') as first_day,
    -- A published day is never taken back.
    greatest(
        coalesce(settings.through, complete.last_complete_day), settings.published_through, date '1900-01-01'
    ) as last_day,
    settings.book as chosen_book
from settings
cross join complete
