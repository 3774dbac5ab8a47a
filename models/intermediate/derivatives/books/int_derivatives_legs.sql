{{ config(materialized='ephemeral') }}

-- To the clearing house every cash movement is a deposit or a withdrawal. The broker's legs say what the others are.
select
    legs.trading_day, legs.entry, legs.event, legs.account, legs.ledger, legs.asset, legs.amount, legs.booked_at,
    legs.reference
from {{ ref('int_clearing_legs') }} as legs
left join {{ ref('stg_cash_movements') }} as movements
    on legs.event = 'cash_movement' and legs.reference = movements.movement_id
where coalesce(movements.kind, 'external') = 'external'
union all
select trading_day, entry, event, account, ledger, 'RUB' as asset, amount, booked_at, reference
from {{ ref('int_broker_legs') }}
