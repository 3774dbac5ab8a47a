{{ config(materialized='ephemeral') }}

-- An order from a derivatives terminal that is still active is cancelled at the next pause, or when its window closes.
with accepted as (
    select orders.*
    from {{ ref('int_fx_orders') }} as orders
    inner join {{ ref('int_fx_order_verdicts') }} as verdicts on orders.order_id = verdicts.order_id
    where orders.channel = 'derivatives_terminal' and verdicts.is_allowed
),

sweeps as (
    select
        accepted.order_id,
        windows.closes_at as cancelled_at,
        'close' as reason,
        windows.item,
        windows.closes_at as lasts_until
    from accepted
    inner join {{ ref('int_fx_windows') }} as windows
        on
            accepted.trading_day = windows.trading_day
            and accepted.member = windows.member
            and accepted.instrument = windows.instrument
            and accepted.mode = windows.mode
    union all
    select
        accepted.order_id,
        pauses.starts_at as cancelled_at,
        'pause' as reason,
        pauses.item,
        pauses.ends_at as lasts_until
    from accepted
    inner join {{ ref('int_fx_rules') }} as pauses
        on
            accepted.trading_day = pauses.trading_day
            and accepted.placed_at < pauses.starts_at
            and covers(pauses.instrument_groups, accepted.instrument_group)
            and covers(pauses.modes, accepted.mode)
    where pauses.kind in ('pause', 'long_pause')
),

ranked as (
    select
        *,
        row_number() over (
            partition by order_id order by cancelled_at asc, reason asc, lasts_until desc, item asc
        ) as place
    from sweeps
)

select
    accepted.trading_day,
    accepted.order_id,
    accepted.member,
    accepted.instrument,
    accepted.placed_at,
    ranked.cancelled_at,
    ranked.reason,
    ranked.item
from accepted
inner join ranked on accepted.order_id = ranked.order_id and ranked.place = 1
inner join {{ ref('int_fx_run_days') }} as days on accepted.trading_day = days.trading_day
where
    (accepted.ended_at is null or accepted.ended_at >= ranked.cancelled_at)
    and (days.is_whole or ranked.cancelled_at <= days.as_of)
