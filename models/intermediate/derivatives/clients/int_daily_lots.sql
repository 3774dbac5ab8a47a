-- The lots of the window's queue that are open at each close.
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
    min(lots.place) as place,
    min(lots.opened_on) as opened_on,
    max(lots.base) as base,
    max(days.carried_so_far) as carried_so_far
from {{ ref('int_lot_matches') }} as lots
inner join {{ ref('int_lot_days') }} as days
    on lots.contract = days.contract and in_force(lots.opened_on, lots.closed_on, days.trading_day)
group by
    days.trading_day, lots.account, lots.contract, lots.opened_at, lots.opened_by, lots.opening_reference,
    lots.opening_price, lots.opened_quantity, lots.brought_in
