{{ attach_to('fx_obligations') }}

-- What is unsettled on a day is what was brought forward plus everything that the journal has booked since.
with movements as (
    select
        cast(null as date) as moved_on,
        settlement_code,
        asset,
        amount_end as amount
    from {{ carried('fx_obligations') }}
    where status = 'open'
    union all
    select
        trading_day as moved_on,
        account as settlement_code,
        asset,
        money(sum(amount)) as amount
    from {{ ref('journal') }}
    where market = 'fx' and ledger = 'obligations' and account <> 'MARKET'
    group by trading_day, account, asset
),

booked as (
    select
        days.trading_day,
        movements.settlement_code,
        movements.asset,
        movements.amount
    from movements
    inner join {{ ref('int_fx_run_days') }} as days
        on movements.moved_on is null or movements.moved_on <= days.trading_day
),

unsettled as (
    select nets.trading_day, nets.settlement_code, nets.asset, nets.amount_end as amount
    from {{ ref('fx_obligations') }} as nets
    inner join {{ ref('int_fx_run_days') }} as days on nets.trading_day = days.trading_day
    where nets.status = 'open' or not days.is_whole
)

{{ gaps('booked', 'unsettled', ['trading_day', 'settlement_code', 'asset'], ['amount']) }}
