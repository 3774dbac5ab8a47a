-- A call's amount is fixed, and repayment goes to the oldest call first.
-- A call that is not repaid in full by its deadline is late, and stays so when the money comes.
with calls as (
    select settlement_code, called_on, amount, deadline, outstanding as open_amount
    from {{ carried('margin_calls') }}
    where outstanding > 0
    union all
    select settlement_code, trading_day as called_on, newly_called as amount, deadline, newly_called as open_amount
    from {{ ref('int_calls_outstanding') }}
    where newly_called > 0
),

-- What a code still owes belongs to its newest calls.
shared_out as (
    select
        days.trading_day,
        days.mtm_session_at,
        calls.*,
        greatest(0, least(
            calls.open_amount,
            coalesce(owed.outstanding, 0) + calls.open_amount - sum(calls.open_amount) over (
                partition by calls.settlement_code, days.trading_day order by calls.called_on desc
            )
        )) as outstanding
    from calls
    inner join {{ ref('int_days') }} as days on calls.called_on <= days.trading_day
    left join {{ ref('int_calls_outstanding') }} as owed
        on days.trading_day = owed.trading_day and calls.settlement_code = owed.settlement_code
    where days.is_cleared
),

followed as (
    select
        *,
        coalesce(lag(outstanding) over (partition by settlement_code, called_on order by trading_day), open_amount)
            as outstanding_before
    from shared_out
),

deposited_in_time as (
    select
        events.trading_day,
        calls.settlement_code,
        calls.called_on,
        greatest(sum(events.amount), 0) as amount
    from {{ ref('int_cash_events') }} as events
    inner join {{ ref('int_account_days') }} as accounts
        on events.trading_day = accounts.trading_day and events.account = accounts.account
    inner join calls on accounts.settlement_code = calls.settlement_code and events.booked_at <= calls.deadline
    where events.event = 'cash_movement' and events.trading_day > calls.called_on
    group by events.trading_day, calls.settlement_code, calls.called_on
),

-- The day's timely deposits must cover the older calls before this one.
judged as (
    select
        followed.*,
        greatest(0, least(
            followed.outstanding_before,
            sum(followed.outstanding_before) over (
                partition by followed.settlement_code, followed.trading_day order by followed.called_on
            ) - coalesce(timely.amount, 0)
        ) - followed.outstanding) as paid_late
    from followed
    left join deposited_in_time as timely
        on
            followed.trading_day = timely.trading_day
            and followed.settlement_code = timely.settlement_code
            and followed.called_on = timely.called_on
    where followed.outstanding_before > 0
)

select
    trading_day,
    settlement_code,
    called_on,
    amount,
    money(outstanding) as outstanding,
    deadline,
    case when outstanding = 0 then 'repaid' when deadline <= mtm_session_at then 'overdue' else 'open' end as status,
    money(paid_late) as paid_late,
    paid_late > 0 or (outstanding > 0 and deadline <= mtm_session_at) as is_late
from judged
