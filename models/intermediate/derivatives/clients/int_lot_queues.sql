-- Where each position's lots stand in the register before the window. The oldest close first, so the open contracts
-- are the last that the register took in. The window's trades can close them only as far as `reach`.
with registered as (
    select account, contract, max(last_unit) as last_unit, month_of(max(trading_day)) as in_month
    from {{ carried('lot_register') }} as lots
    group by account, contract
),

volumes as (
    select account, contract, quantity > 0 as is_purchase, cast(sum(abs(quantity)) as bigint) as contracts
    from {{ ref('int_lot_sides') }}
    group by account, contract, quantity > 0
)

select
    registered.*,
    registered.last_unit - abs(coalesce(held.quantity, 0)) as closed_units,
    registered.last_unit - abs(coalesce(held.quantity, 0)) + coalesce(volumes.contracts, 0) as reach
from registered
left join {{ ref('int_opening_positions') }} as held
    on registered.account = held.account and registered.contract = held.contract
left join volumes
    on held.account = volumes.account and held.contract = volumes.contract and (held.quantity < 0) = volumes.is_purchase
