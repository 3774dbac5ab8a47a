with calls as (
    select
        settlement_code,
        called_on,
        amount,
        deadline,
        outstanding as open_amount
    from {{ carried('margin_calls') }}
    where outstanding > 0
    union all
    select
        settlement_code,
        trading_day as called_on,
        newly_called as amount,
        deadline,
        newly_called as open_amount
    from {{ ref('int_calls_outstanding') }}
    where newly_called > 0
),

-- Repayment goes to the oldest call, so what a code still owes belongs to its newest.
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
)

select
    trading_day,
    settlement_code,
    called_on,
    amount,
    money(outstanding) as outstanding,
    deadline,
    case when outstanding = 0 then 'repaid' when deadline <= mtm_session_at then 'overdue' else 'open' end as status
from followed
where outstanding_before > 0
