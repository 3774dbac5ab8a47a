-- The lots open at each close. Each contract keeps all the margin and premium that it has earned.
with held as (
    select
        days.trading_day,
        lots.account,
        lots.contract,
        lots.opened_at,
        lots.opened_by,
        lots.opening_reference,
        lots.opening_price as price,
        lots.opened_quantity,
        lots.brought_in,
        cast(sum(lots.quantity) as bigint) as quantity,
        money(max(lots.base + case when lots.quantity > 0 then days.carried_so_far else -days.carried_so_far end))
            as result_per_contract
    from {{ ref('int_lot_matches') }} as lots
    inner join {{ ref('int_lot_days') }} as days
        on lots.contract = days.contract and in_force(lots.opened_on, lots.closed_on, days.trading_day)
    group by
        days.trading_day, lots.account, lots.contract, lots.opened_at, lots.opened_by, lots.opening_reference,
        lots.opening_price, lots.opened_quantity, lots.brought_in
)

select
    *,
    money(times(abs(quantity), result_per_contract) + share_of(brought_in, abs(quantity), opened_quantity)) as result
from held
