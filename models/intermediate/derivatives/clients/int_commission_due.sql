-- What an account owes the broker at each close: all that it was charged, less what has been collected.
-- On a month's last trading day, an account that was charged anything that month is charged up to the monthly minimum.
-- One that was closed before that day is not.
with opening as (
    select account, commission_due, -commission_in_month as charged_in_month
    from {{ carried('client_balances') }}
    where commission_due <> 0 or commission_in_month <> 0
    union all
    select given.account, given.commission_due, 0 as charged_in_month
    from {{ ref('stg_opening_balances') }} as given
    cross join {{ ref('int_start') }} as book_start
    where not book_start.is_resumed and given.commission_due <> 0
),

collections as (
    select events.trading_day, events.account, -sum(events.amount) as collected
    from {{ ref('int_cash_events') }} as events
    inner join {{ ref('stg_cash_movements') }} as movements on events.reference = movements.movement_id
    where events.event = 'cash_movement' and movements.kind = 'commission'
    group by events.trading_day, events.account
),

debtors as (
    select account from opening
    union
    select account from collections
    union
    select account from {{ ref('int_commission') }}
),

daily as (
    select
        days.trading_day,
        debtors.account,
        days.is_cleared,
        month(calendar.next_trading_day) <> month(days.trading_day) as is_month_end,
        case when coalesce(charges.closed_on >= days.trading_day, true) then charges.monthly_minimum end as minimum,
        coalesce(charges.on_contracts + charges.on_fees + charges.on_exercise, 0) as by_tariff,
        coalesce(collections.collected, 0) as collected,
        coalesce(opening.commission_due, 0) as opening_due,
        coalesce(opening.charged_in_month, 0) as opening_charged
    from debtors
    cross join {{ ref('int_days') }} as days
    inner join {{ ref('int_calendar') }} as calendar on days.trading_day = calendar.calendar_date
    left join {{ ref('int_commission') }} as charges
        on days.trading_day = charges.trading_day and debtors.account = charges.account
    left join collections on days.trading_day = collections.trading_day and debtors.account = collections.account
    left join opening on debtors.account = opening.account and days.day_role = 'opening'
    where days.day_role in ('opening', 'cleared')
),

month_so_far as (
    select
        *,
        sum(opening_charged + by_tariff) over (
            partition by account, year(trading_day), month(trading_day) order by trading_day
        ) as charged_in_month
    from daily
),

topped_up as (
    select
        *,
        case
            when is_month_end and charged_in_month > 0 and charged_in_month < minimum then minimum - charged_in_month
            else 0
        end as top_up
    from month_so_far
)

select
    trading_day,
    account,
    is_cleared,
    money(top_up) as top_up,
    money(by_tariff + top_up) as charged,
    money(charged_in_month + top_up) as charged_in_month,
    money(collected) as collected,
    money(sum(opening_due + by_tariff + top_up - collected) over (partition by account order by trading_day))
        as commission_due
from topped_up
