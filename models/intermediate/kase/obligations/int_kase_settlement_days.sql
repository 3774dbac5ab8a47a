-- A Yn trade settles n trading days after it is made, and any other trade on the day it is made.
-- A Z0, B0 or direct T0 trade counts as made only when both sides have posted an execution report.
-- A repo whose closing date is a holiday closes on the next trading day.
with confirmations as (
    select trade_id, max(posted_at) as confirmed_at
    from {{ ref('stg_kase_execution_reports') }}
    group by trade_id
    having count(distinct side) = 2
),

trades as (
    select
        *,
        settle_code in ('Z0', 'B0') as is_gross,
        settle_code in ('Z0', 'B0') or (settle_code = 'T0' and mode = 'direct') as needs_reports,
        case when settle_code like 'Y%' then cast(substr(settle_code, 2) as int) else 0 end as days_to_settle
    from {{ ref('stg_kase_trades') }}
    where status is null and not is_too_large(quantity, price)
),

made as (
    select
        trades.*,
        case when trades.needs_reports then confirmations.confirmed_at else trades.traded_at end as made_at
    from trades
    left join confirmations on trades.trade_id = confirmations.trade_id
)

select
    made.trade_id,
    made.traded_at,
    made.settle_code,
    made.mode,
    made.is_gross,
    made.needs_reports,
    made.buyer,
    made.seller,
    made.security,
    made.quantity,
    coalesce(made.amount, money(exact_product(made.quantity, made.price))) as amount,
    made.made_at,
    due.trading_day as due_day,
    closing.trading_day as closing_day,
    made.closing_amount
from made
left join {{ ref('int_kase_calendar') }} as calendar on cast(made.made_at as date) = calendar.calendar_date
left join {{ ref('int_kase_calendar') }} as due
    on calendar.day_number + made.days_to_settle = due.day_number and due.is_trading
left join {{ ref('int_kase_calendar') }} as closing on made.closing_day = closing.calendar_date
