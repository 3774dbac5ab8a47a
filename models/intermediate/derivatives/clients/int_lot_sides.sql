-- Each side of a market trade, and each technical trade, of a book that has `clients`.
-- `base` is what one of its contracts earned that day, less what carrying it since the window's start would have.
-- So the contract's result on any later day is `base` plus that day's carried_so_far, signed.
with market_trades as (
    select
        trades.*,
        gain(days.carried_so_far, money(earned.vm + earned.premium)) as long_base
    from {{ ref('int_trades') }} as trades
    inner join {{ ref('int_lot_days') }} as days
        on trades.trading_day = days.trading_day and trades.contract = days.contract
    inner join {{ ref('int_variation_margin') }} as earned
        on
            trades.trading_day = earned.trading_day
            and trades.contract = earned.contract
            and trades.price = earned.entry_price
),

sides as (
    select
        trading_day, buyer as account, contract, traded_at, 'trade' as reason, trade_id as reference,
        quantity, price, long_base as base
    from market_trades
    union all
    select
        trading_day, seller as account, contract, traded_at, 'trade' as reason, trade_id as reference,
        -quantity as quantity, price, -long_base as base
    from market_trades
    union all
    select
        trades.trading_day, trades.account, trades.contract, trades.booked_at as traded_at, trades.reason,
        coalesce(trades.reference, nullif(trades.origin_contract, trades.contract)) as reference,
        cast(trades.quantity as bigint) as quantity, trades.price,
        money(quotient(trades.vm + trades.premium - times(trades.quantity, days.carried_so_far), abs(trades.quantity)))
            as base
    from {{ ref('int_technical_trades') }} as trades
    inner join {{ ref('int_lot_days') }} as days
        on trades.trading_day = days.trading_day and trades.contract = days.contract
    where trades.quantity <> 0
)

select * from sides
where account <> 'MARKET'
