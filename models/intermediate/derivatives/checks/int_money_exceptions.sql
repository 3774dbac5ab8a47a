with movements as (
    select
        events.*,
        case when events.booked_at < days.settlement_session_at then 'mtm' else 'settlement' end as last_session,
        case
            when events.booked_at < days.settlement_session_at then days.previous_trading_day else days.trading_day
        end as last_session_day
    from {{ ref('int_cash_events') }} as events
    inner join {{ ref('int_days') }} as days on events.trading_day = days.trading_day
    where events.event = 'cash_movement'
),

-- At one instant deposits count before withdrawals.
allowances as (
    select
        movements.*,
        money(coalesce(balances.max_withdrawal, 0) - movements.amount + sum(movements.amount) over ( partition by movements.account, movements.trading_day, movements.last_session order by movements.booked_at, sign(movements.amount) desc, movements.reference )) as allowed
    from movements
    left join {{ ref('int_balances') }} as balances
        on
            movements.last_session_day = balances.trading_day
            and movements.last_session = balances.session
            and movements.account = balances.account
)

select
    trading_day,
    'over_withdrawal' as kind,
    cast(account as string) as account,
    cast(null as string) as instrument,
    cast(reference as string) as reference,
    money(-amount - greatest(allowed, 0)) as amount,
    concat('The withdrawal of ', -amount, ' is above the limit of ', greatest(allowed, 0), '; it is booked all the same.') as message
from allowances
where amount < 0 and -amount > allowed

union all

select
    trading_day,
    'margin_call' as kind,
    cast(settlement_code as string) as account,
    cast(null as string) as instrument,
    cast(null as string) as reference,
    money(amount) as amount,
    concat('Free money is negative: ', amount, ' is due by ', deadline, '.') as message
from {{ ref('margin_calls') }}
where called_on = trading_day

union all

select
    trading_day,
    'margin_call_overdue' as kind,
    cast(settlement_code as string) as account,
    cast(null as string) as instrument,
    cast(called_on as string) as reference,
    money(outstanding) as amount,
    concat('Of the call of ', called_on, ', ', outstanding, ' is still unpaid; the deadline was ', deadline, '.') as message
from {{ ref('margin_calls') }}
where status = 'overdue'
