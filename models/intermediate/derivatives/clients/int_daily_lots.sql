-- The lots open at each close. Each contract keeps all the margin and premium that it has earned.
with matched as (
    select
        days.trading_day,
        lots.account,
        lots.contract,
        cast(sum(lots.quantity) as bigint) as quantity,
        lots.opening_price as price,
        lots.opened_at,
        lots.opened_by,
        lots.opening_reference,
        lots.opened_quantity,
        lots.brought_in,
        max(lots.base) as base,
        max(days.carried_so_far) as carried_so_far
    from {{ ref('int_lot_matches') }} as lots
    inner join {{ ref('int_lot_days') }} as days
        on lots.contract = days.contract and in_force(lots.opened_on, lots.closed_on, days.trading_day)
    group by
        days.trading_day, lots.account, lots.contract, lots.opened_at, lots.opened_by, lots.opening_reference,
        lots.opening_price, lots.opened_quantity, lots.brought_in
),

queued as (
    select trades.account, trades.contract, max(trades.traded_at) as opened_at
    from {{ ref('int_lot_trades') }} as trades
    inner join {{ ref('int_start') }} as book_start on trades.trading_day = book_start.opening_day
    group by trades.account, trades.contract
),

held as (
    select * from matched
    union all
    -- The carried lots that never joined the queue stay open on every day.
    select
        days.trading_day, lots.account, lots.contract, lots.quantity, lots.price, lots.opened_at, lots.opened_by,
        lots.opening_reference, lots.opened_quantity, lots.brought_in, lots.result_per_contract as base,
        days.carried_so_far
    from {{ carried('daily_lots') }} as lots
    inner join {{ ref('int_lot_days') }} as days on lots.contract = days.contract
    left join queued on lots.account = queued.account and lots.contract = queued.contract
    where coalesce(lots.opened_at > queued.opened_at, true)
),

valued as (
    select
        *,
        gain(case when quantity > 0 then -carried_so_far else carried_so_far end, base) as result_per_contract
    from held
)

select
    trading_day,
    account,
    contract,
    quantity,
    price,
    opened_at,
    opened_by,
    opening_reference,
    case
        when brought_in = 0 then times(abs(quantity), result_per_contract)
        else money(times(abs(quantity), result_per_contract) + share_of(brought_in, abs(quantity), opened_quantity))
    end as result,
    result_per_contract,
    opened_quantity,
    brought_in
from valued
