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
    inner join {{ ref('int_fx_window') }} as run
        on cast(records.made_at as date) between coalesce(run.first_day, cast(records.made_at as date)) and run.last_day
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
