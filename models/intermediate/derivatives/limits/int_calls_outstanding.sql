-- A settlement code whose free money is negative at the close is called for the shortfall. Only its net deposits lower
-- what it owes, so a recovery in prices does not. A shortfall beyond what it already owes is a new call.
with history as (
    select
        trading_day,
        settlement_code,
        sum(outstanding) as shortfall,
        0 as repayment
    from {{ carried('margin_calls') }}
    group by trading_day, settlement_code
    union all
    select
        trading_day,
        code as settlement_code,
        greatest(-money_free, 0) as shortfall,
        greatest(in_out_netto, 0) as repayment
    from {{ ref('int_group_balances') }}
    where level = 'settlement_code' and session = 'mtm'
),

repaid as (
    select
        *,
        sum(repayment) over (partition by settlement_code order by trading_day) as repaid_to_date
    from history
),

-- Outstanding is yesterday's less repayment, but at least today's shortfall. Unrolled, that is the
-- largest of all earlier shortfalls, each less what was repaid after it.
owed as (
    select
        *,
        max(shortfall + repaid_to_date) over (partition by settlement_code order by trading_day)
        - repaid_to_date as outstanding
    from repaid
),

called as (
    select
        *,
        outstanding - greatest(
            lag(outstanding, 1, 0) over (partition by settlement_code order by trading_day) - repayment, 0
        ) as newly_called
    from owed
)

select
    called.trading_day,
    called.settlement_code,
    money(called.outstanding) as outstanding,
    money(called.newly_called) as newly_called,
    moment(calendar.calendar_date, days.margin_call_time) as deadline
from called
inner join {{ ref('int_days') }} as days on called.trading_day = days.trading_day
inner join {{ ref('int_calendar') }} as calendar
    on days.trading_day_number + days.margin_call_days = calendar.trading_day_number and calendar.status = 'trading'
where days.is_cleared
