{{ config(materialized='ephemeral') }}

-- Planned T(n) = Planned T(n-1) + net T(n) - orders T(n), starting from today's Planned position.
-- The orders are sell orders for securities and buy orders for money.
with changes as (
    select
        trading_day,
        account,
        asset,
        changed_at,
        due_day,
        sum(case when figure in ('due', 'later') then amount else 0 end) as net,
        sum(case when figure = 'ordered' then amount else 0 end) as orders
    from {{ ref('int_kase_position_changes') }}
    group by trading_day, account, asset, changed_at, due_day
),

settle_days as (
    select trading_day, account, asset, due_day as settle_day from changes
    union
    select trading_day, account, asset, trading_day as settle_day from changes
),

rungs as (
    select
        positions.trading_day,
        positions.account,
        positions.asset,
        positions.valid_from,
        positions.valid_to,
        positions.planned_position,
        settle_days.settle_day,
        coalesce(sum(changes.net) over day_so_far, 0) as net,
        coalesce(sum(changes.orders) over day_so_far, 0) as orders
    from {{ ref('int_kase_positions') }} as positions
    inner join settle_days
        on
            positions.trading_day = settle_days.trading_day
            and positions.account = settle_days.account
            and positions.asset = settle_days.asset
    left join changes
        on
            positions.account = changes.account
            and positions.asset = changes.asset
            and positions.valid_from = changes.changed_at
            and settle_days.settle_day = changes.due_day
    where positions.account_kind like '%+'
    window day_so_far as (
        partition by positions.trading_day, positions.account, positions.asset, settle_days.settle_day
        order by positions.valid_from
    )
)

select
    rungs.trading_day,
    rungs.account,
    rungs.asset,
    rungs.valid_from,
    rungs.valid_to,
    rungs.settle_day,
    cast(due.day_number - today.day_number as bigint) as days_ahead,
    money(rungs.net) as net,
    money(rungs.orders) as orders,
    money(rungs.planned_position + sum(rungs.net - rungs.orders) over (
        partition by rungs.account, rungs.asset, rungs.valid_from order by rungs.settle_day
    )) as planned_position
from rungs
inner join {{ ref('int_kase_timetable') }} as today on rungs.trading_day = today.trading_day
inner join {{ ref('int_kase_timetable') }} as due on rungs.settle_day = due.trading_day
where rungs.settle_day = rungs.trading_day or rungs.net <> 0 or rungs.orders <> 0
