-- Each account's trades in a contract, in the order in which they open and close lots: by time, then by id, and a
-- trade with oneself buys first. At one instant market trades precede technical ones, and an expiry comes last.
-- Lots held before the window lead the queue, unless they are idle.
with entries as (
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
    from {{ ref('int_lot_sides') }}
    union all
    select
        trading_day, account, contract, opened_at as traded_at, opened_by as reason, opening_reference as reference,
        quantity, price, base, opened_quantity, brought_in
    from {{ ref('int_carried_lots') }}
    where not is_idle
    union all
    -- A position that comes with no lots is one lot.
    select
        contracts.trading_day, held.account, held.contract, days.mtm_session_at as traded_at, 'opening' as reason,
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
        and not exists (select 1 from {{ ref('int_lot_queues') }})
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
            quantity > 0 desc,
            reason asc
    )
)

select
    trading_day, account, contract, traded_at, reason, reference, quantity, price, base, opened_quantity, brought_in,
    place,
    case when quantity > 0 then bought_so_far else sold_so_far end as last_unit
from counted
