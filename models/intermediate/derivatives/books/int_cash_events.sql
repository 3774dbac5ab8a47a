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
        concat(adjustments.register, '_adjustment') as event,
        adjustments.adjustment_id as reference,
        concat(adjustments.register, '_adjustment') as kind,
        adjustments.account,
        'cash' as ledger,
        adjustments.amount,
        null as moved_at
    from {{ ref('stg_adjustments') }} as adjustments
    inner join {{ ref('int_calendar') }} as calendar on adjustments.trading_day = calendar.calendar_date
),

timed as (
    select
        events.*,
        days.is_cleared,
        days.as_of,
        case
            when events.event = 'cash_movement' then events.moved_at
            when events.event = 'other_charge' then days.mtm_session_at
            else days.settlement_session_at
        end as booked_at
    from events
    inner join {{ ref('int_days') }} as days on events.trading_day = days.trading_day
    where days.takes_events
)

-- On a day that is open only to show requested limits, events count in those limits but are not booked.
select
    trading_day,
    is_cleared or as_of is not null as is_booked,
    event,
    reference,
    kind,
    account,
    ledger,
    amount,
    booked_at
from timed
where as_of is null or booked_at <= as_of
