-- Each account's trades in a contract, in the order in which they open and close lots: by time, then by id, and a
-- trade with oneself buys first. At one instant market trades precede technical ones, and an expiry comes last.
-- The lots held before the window lead the queue.
-- `base` is what one of the trade's contracts earned that day, less what carrying it since the window's start would
-- have. So its result on any later day is `base` plus that day's carried_so_far, signed.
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
),

entries as (
    select
        given.account,
        codes.contract,
        max(given.price) as price,
        max(given.earned) as earned
    from {{ ref('stg_opening_positions') }} as given
    inner join {{ ref('int_contract_codes') }} as codes on given.contract = codes.code
    cross join {{ ref('int_start') }} as book_start
    where
        not book_start.is_resumed
        and not is_too_large(given.quantity, greatest(abs(given.price), abs(given.earned), 0))
    group by given.account, codes.contract
),

queue as (
    select
        *,
        abs(quantity) as opened_quantity,
        money(0) as brought_in
    from sides
    where account <> 'MARKET'
    union all
    select
        trading_day, account, contract, opened_at as traded_at, opened_by as reason, opening_reference as reference,
        quantity, price, result_per_contract as base, opened_quantity, brought_in
    from {{ carried('daily_lots') }}
    union all
    -- A position that comes with no lots is one lot.
    select
        days.trading_day, held.account, held.contract, days.mtm_session_at as traded_at, 'opening' as reason,
        null as reference, held.quantity, coalesce(entries.price, contracts.previous_price) as price, 0 as base,
        abs(held.quantity) as opened_quantity, coalesce(entries.earned, 0) as brought_in
    from {{ ref('int_opening_positions') }} as held
    left join entries on held.account = entries.account and held.contract = entries.contract
    cross join {{ ref('int_start') }} as book_start
    inner join {{ ref('int_days') }} as days on book_start.opening_day = days.trading_day
    inner join {{ ref('int_contract_days') }} as contracts
        on book_start.first_day = contracts.trading_day and held.contract = contracts.contract
    where
        held.account <> 'MARKET'
        and exists (select 1 from {{ ref('stg_clients') }})
        and not exists (select 1 from {{ carried('daily_lots') }} as earlier)
),

counted as (
    select
        *,
        row_number() over in_turn as place,
        cast(sum(greatest(quantity, 0)) over in_turn as bigint) as bought_so_far,
        cast(sum(greatest(-quantity, 0)) over in_turn as bigint) as sold_so_far
    from queue
    window in_turn as (
        partition by account, contract
        order by
            traded_at asc,
            reason <> 'trade' asc,
            reason in ('expiry', 'delivery', 'payout', 'lapse') asc,
            lpad(coalesce(reference, ''), 64, '0') asc,
            reference asc,
            quantity > 0 desc,
            reason asc
    )
)

select
    trading_day, account, contract, traded_at, reason, reference, quantity, price, base, opened_quantity, brought_in,
    place,
    case when quantity > 0 then bought_so_far else sold_so_far end as last_unit
from counted
