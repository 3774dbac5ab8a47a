{{ config(materialized='view') }}

-- The lots open before the window. `base` is what each contract has earned by then: its result when it was registered,
-- and the margin for being carried since. Most lots are idle: too far back in the queue for the window to close.
with carried_since as (
    select
        trading_day,
        contract,
        money(sum(carried_vm) over (partition by contract order by trading_day desc) - carried_vm) as amount
    from {{ carried('contract_carry') }} as days
)

select
    lots.trading_day,
    lots.account,
    lots.contract,
    lots.last_unit,
    case
        when lots.quantity > 0 then least(lots.quantity, lots.last_unit - queues.closed_units)
        else greatest(lots.quantity, queues.closed_units - lots.last_unit)
    end as quantity,
    lots.price,
    lots.opened_at,
    lots.opened_by,
    lots.opening_reference,
    lots.opened_quantity,
    lots.brought_in,
    gain(case when lots.quantity > 0 then -carried_since.amount else carried_since.amount end, lots.result_per_contract)
        as base,
    queues.reach = queues.closed_units or queues.reach <= lots.last_unit - abs(lots.quantity) as is_idle
from {{ carried('lot_register') }} as lots
inner join {{ ref('int_lot_queues') }} as queues
    on lots.account = queues.account and lots.contract = queues.contract and lots.last_unit > queues.closed_units
-- Each lot has its day. An inner join would let DuckDB pair every queue with every day first.
left join carried_since on lots.trading_day = carried_since.trading_day and lots.contract = carried_since.contract
