{{ config(materialized='ephemeral') }}

-- A lot is registered at its first close, and again at the first close of each month while it is open. So a month's
-- rows tell all that is open, and a night stores only its new lots. Each month numbers a position's contracts anew.
with days as (
    select trading_day, month_of(trading_day) as in_month, month_of(previous_trading_day) as previous_month
    from {{ ref('int_days') }}
),

entries as (
    select
        lots.trading_day, days.in_month, lots.account, lots.contract, lots.quantity, lots.price, lots.opened_at,
        lots.opened_by, lots.opening_reference, lots.opened_quantity, lots.brought_in, lots.base, lots.carried_so_far,
        false as is_idle, lots.place
    from {{ ref('int_daily_lots') }} as lots
    inner join days on lots.trading_day = days.trading_day
    where lots.trading_day = lots.opened_on or days.in_month > days.previous_month
    union all
    select
        days.trading_day, days.in_month, lots.account, lots.contract, lots.quantity, lots.price, lots.opened_at,
        lots.opened_by, lots.opening_reference, lots.opened_quantity, lots.brought_in, lots.base, carry.carried_so_far,
        lots.is_idle, lots.last_unit as place
    from {{ ref('int_carried_lots') }} as lots
    inner join {{ ref('int_lot_days') }} as carry on lots.contract = carry.contract
    inner join days on carry.trading_day = days.trading_day
    where lots.is_idle and days.in_month > days.previous_month
)

select
    entries.trading_day,
    entries.account,
    entries.contract,
    coalesce(queues.last_unit, 0) + cast(sum(abs(entries.quantity)) over (
        partition by entries.account, entries.contract, entries.in_month
        order by entries.trading_day, entries.opened_at, entries.is_idle, entries.place
        rows unbounded preceding
    ) as bigint) as last_unit,
    entries.quantity,
    entries.price,
    entries.opened_at,
    entries.opened_by,
    entries.opening_reference,
    gain(case when entries.quantity > 0 then -entries.carried_so_far else entries.carried_so_far end, entries.base)
        as result_per_contract,
    entries.opened_quantity,
    entries.brought_in
from entries
left join {{ ref('int_lot_queues') }} as queues
    on entries.account = queues.account and entries.contract = queues.contract and entries.in_month = queues.in_month
