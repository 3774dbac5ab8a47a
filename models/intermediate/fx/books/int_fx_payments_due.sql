-- The latest nets that have not settled. One due on the open day stays until its early settlement, or the close.
with computed as (
    select max(trading_day) as trading_day from {{ ref('int_fx_run_days') }}
),

latest as (
    select
        nets.trading_day, nets.settlement_code, nets.value_date, nets.asset, nets.amount_end, nets.early_settlement_at
    from {{ ref('int_fx_obligations') }} as nets
    inner join computed on nets.trading_day = computed.trading_day
    where nets.settlement_code <> 'MARKET'
    union all
    select
        nets.trading_day, nets.settlement_code, nets.value_date, nets.asset, nets.amount_end, nets.early_settlement_at
    from {{ carried('fx_obligations') }} as nets
    inner join computed on computed.trading_day is null
)

select
    latest.value_date as settle_day,
    latest.settlement_code,
    cast(null as string) as account,
    latest.asset,
    latest.amount_end as amount,
    -- Only derivatives have a unified pool.
    money(0) as handover_amount,
    cast(null as timestamp) as handover_at
from latest
cross join {{ ref('int_fx_window') }} as run
where
    latest.amount_end <> 0
    and (latest.value_date > latest.trading_day or latest.trading_day = run.next_day)
    and not coalesce(latest.early_settlement_at <= run.as_of, false)
