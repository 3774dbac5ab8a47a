with events as (
    select
        calendar.trading_day,
        'cash_movement' as event,
        movements.movement_id as reference,
        'cash_movement' as kind,
        movements.account,
        'cash' as ledger,
        movements.amount,
        movements.moved_at
    from {{ ref('stg_cash_movements') }} as movements
    inner join {{ ref('int_calendar') }} as calendar on cast(movements.moved_at as date) = calendar.calendar_date
    union all
    select
        calendar.trading_day,
        'other_charge' as event,
        charges.charge_id as reference,
        charges.kind,
        charges.account,
        'charges' as ledger,
        -charges.amount as amount,
        null as moved_at
    from {{ ref('stg_other_charges') }} as charges
    inner join {{ ref('int_calendar') }} as calendar on charges.trading_day = calendar.calendar_date
    union all
    select
        calendar.settlement_day as trading_day,
        adjustments.register || '_adjustment' as event,
        adjustments.adjustment_id as reference,
        adjustments.register || '_adjustment' as kind,
        adjustments.account,
        'cash' as ledger,
        adjustments.amount,
        null as moved_at
    from {{ ref('stg_adjustments') }} as adjustments
    inner join {{ ref('int_calendar') }} as calendar on adjustments.trading_day = calendar.calendar_date
)

select
    events.trading_day,
    days.is_cleared,
    events.event,
    events.reference,
    events.kind,
    events.account,
    events.ledger,
    events.amount,
    coalesce(
        events.moved_at, case when events.ledger = 'cash' then days.settlement_session_at else days.mtm_session_at end
    ) as booked_at
from events
inner join {{ ref('int_days') }} as days on events.trading_day = days.trading_day
where days.takes_events
