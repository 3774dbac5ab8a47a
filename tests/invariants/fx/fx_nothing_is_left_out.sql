{{ attach_to('fx_trade_verdicts') }}

-- Every trade made by the end of the run has a verdict and legs, and every order a verdict.
with records as (
    select
        'trade verdict' as needs,
        trade_id as id,
        traded_at as made_at
    from {{ ref('stg_fx_trades') }}
    where status is null
    union all
    select
        'trade legs' as needs,
        trade_id as id,
        traded_at as made_at
    from {{ ref('stg_fx_trades') }}
    where status is null
    union all
    select
        'order verdict' as needs,
        order_id as id,
        placed_at as made_at
    from {{ ref('stg_fx_orders') }}
),

delivered as (
    select
        records.needs,
        records.id,
        1 as occurrences
    from records
    cross join {{ ref('int_fx_window') }} as run
    where
        coalesce(cast(records.made_at as date) >= run.first_day, true)
        and (cast(records.made_at as date) <= run.last_day or records.made_at <= run.as_of)
),

published as (
    select
        'trade verdict' as needs,
        trade_id as id,
        1 as occurrences
    from {{ ref('fx_trade_verdicts') }}
    union all
    select distinct
        'trade legs' as needs,
        trade_id as id,
        1 as occurrences
    from {{ ref('fx_trade_legs') }}
    union all
    select
        'order verdict' as needs,
        order_id as id,
        1 as occurrences
    from {{ ref('fx_order_verdicts') }}
)

{{ gaps('delivered', 'published', ['needs', 'id'], ['occurrences']) }}
