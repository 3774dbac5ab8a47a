-- The steps of the last whole day and of the next. A step whose time has passed, but which is not done, is waiting.
with days as (
    select
        timetable.*,
        run_window.last_day,
        run_window.as_of
    from {{ ref('int_kase_timetable') }} as timetable
    inner join {{ ref('int_kase_window') }} as run_window
        on timetable.trading_day in (run_window.last_day, run_window.next_day)
),

steps as (
    select trading_day, 'first session: shortfalls' as step, first_start as due_at from days
    union all
    select trading_day, 'first session: cut-off and carry-over' as step, first_cut_off as due_at from days
    union all
    select trading_day, 'first session: settlement and reports' as step, first_end as due_at from days
    union all
    select trading_day, 'second session: shortfalls' as step, second_start as due_at from days
    union all
    select trading_day, 'second session: cut-off and carry-over' as step, second_cut_off as due_at from days
    union all
    select trading_day, 'second session: settlement and reports' as step, second_end as due_at from days
    union all
    select trading_day, 'closing balances' as step, day_end as due_at from days
),

states as (
    select
        steps.*,
        case
            when steps.trading_day = days.last_day or steps.due_at <= days.as_of then 'done'
            when run.through is null and steps.due_at <= run.clock then 'waiting'
            else 'later'
        end as state
    from steps
    inner join days on steps.trading_day = days.trading_day
    inner join {{ ref('int_run') }} as run on run.market = 'kase'
)

select
    trading_day,
    step,
    due_at,
    state,
    case
        when state = 'waiting' then concat('the closing prices of ', cast(trading_day as string), ' in kase_prices')
    end as waits_for
from states
