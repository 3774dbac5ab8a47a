{{ attach_to('cleared_trades') }}

-- Every live trade dated within the whole days of the window is cleared, once and as it was given.
with bounds as (
    select
        max(days.trading_day) as last_day,
        max(case when book_start.is_resumed then book_start.opening_day end) as after_day
    from {{ ref('int_derivatives_days') }} as days
    cross join {{ ref('int_start') }} as book_start
),

due as (
    select
        cast(trades.traded_at as date) as traded_on,
        coalesce(trades.buyer, 'MARKET') as account,
        1 as trades,
        trades.quantity,
        trades.price
    from {{ ref('stg_trades') }} as trades
    inner join bounds
        on
            coalesce(cast(trades.traded_at as date) > bounds.after_day, true)
            and cast(trades.traded_at as date) <= bounds.last_day
    where trades.status is distinct from 'cancelled'
),

cleared as (
    select
        cast(traded_at as date) as traded_on,
        buyer as account,
        1 as trades,
        quantity,
        price
    from {{ ref('cleared_trades') }}
)

{{ gaps('due', 'cleared', ['traded_on', 'account'], ['trades', 'quantity', 'price']) }}
