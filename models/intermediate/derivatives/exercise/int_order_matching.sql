-- An account's orders count in time order, up to its position. Exit orders of longs and shorts are matched against
-- each other in time order, then by id; what is left of the larger side is unmatched.
with queued as (
    select
        orders.*,
        case when rounds.held < 0 then -1 else 1 end as side,
        coalesce(case when orders.action = 'exit' then abs(rounds.held) else greatest(rounds.held, 0) end, 0) as room,
        lpad(orders.order_id, 64, '0') as id_order,
        sum(orders.quantity) over (
            partition by orders.trading_day, orders.contract, orders.account
            order by orders.ordered_at, lpad(orders.order_id, 64, '0'), orders.order_id
        ) - orders.quantity as asked_before
    from {{ ref('int_exercise_orders') }} as orders
    left join {{ ref('int_exercise_rounds') }} as rounds
        on
            orders.trading_day = rounds.trading_day
            and orders.contract = rounds.contract
            and orders.account = rounds.account
    where orders.void_reason is null
),

capped as (
    select
        *,
        greatest(0, least(quantity, room - asked_before)) as honoured
    from queued
),

-- The smaller side is matched in full, the larger in time order.
matched as (
    select
        *,
        sum(honoured) over (partition by trading_day, contract, side order by ordered_at, id_order, order_id)
        - sum(honoured) over (partition by trading_day, contract)
        + sum(honoured) over (partition by trading_day, contract, side) as beyond_other_side
    from capped
)

select
    trading_day,
    order_id,
    account,
    contract,
    action,
    quantity,
    cast(honoured as bigint) as honoured,
    cast(case when action = 'exit' then greatest(0, least(honoured, beyond_other_side)) else 0 end as bigint)
        as unmatched
from matched
