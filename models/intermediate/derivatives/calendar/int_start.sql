-- Clearing starts on the trading day after the last day carried, or after the opening rows' as_of, or else on the day
-- of the first event.
with opening_days as (
    select as_of from {{ ref('stg_opening_balances') }}
    union
    select as_of from {{ ref('stg_opening_positions') }}
    {% if 'ofz' in markets() %}
        union
        select as_of from {{ ref('stg_ofz_opening_lots') }}
    {% endif %}
),

event_days as (
    select trading_day from {{ ref('int_trade_dates') }}
    union
    select trading_day from {{ ref('int_events') }}
),

anchors as (
    select
        (
            select max(earlier.trading_day) from {{ carried('cleared_days') }} as earlier
            where earlier.market = 'derivatives'
        ) as last_carried_day,
        (select min(opening_days.as_of) from opening_days) as as_of,
        (
            select min(event_days.trading_day) from event_days
            where event_days.trading_day >= {{ regime_start() }}
        ) as first_event_day
),

first_day as (
    select
        anchors.as_of,
        anchors.last_carried_day is not null as is_resumed,
        coalesce(calendar.next_trading_day, anchors.first_event_day) as first_day
    from anchors
    left join {{ ref('int_calendar') }} as calendar
        on coalesce(anchors.last_carried_day, anchors.as_of) = calendar.calendar_date
)

select
    first_day.*,
    calendar.previous_trading_day as opening_day
from first_day
left join {{ ref('int_calendar') }} as calendar on first_day.first_day = calendar.calendar_date
