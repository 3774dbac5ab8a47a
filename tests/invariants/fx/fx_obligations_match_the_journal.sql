-- What is open at the end of a day is what was brought forward plus everything that the journal has booked since.
with movements as (
    select
        date '1900-01-01' as moved_on,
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
        money(coalesce(sum(amount), 0)) as amount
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
    inner join {{ ref('int_fx_days') }} as days on movements.moved_on <= days.trading_day
),

still_open as (
    select
        trading_day,
        settlement_code,
        asset,
        amount_end as amount
    from {{ ref('fx_obligations') }}
    where status = 'open'
)

{{ gaps('booked', 'still_open', ['trading_day', 'settlement_code', 'asset'], ['amount']) }}
