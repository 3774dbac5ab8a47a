-- The steps of the last whole day and of the next: each extract, and the close.
with run as (
    select * from {{ ref('int_fx_window') }}
),

days as (
    select calendar.calendar_date as trading_day, calendar.next_working_day, calendar.closes_at
    from {{ ref('int_fx_calendar') }} as calendar
    inner join run on calendar.calendar_date in (run.last_day, run.next_day)
),

steps as (
    select trading_day, 'close' as step, closes_at as due_at from days
    union
    select
        days.trading_day,
        concat('extract ', rules.item) as step,
        moment(
            case when rules.timing = 'from' then days.trading_day else days.next_working_day end, rules.issued_at
        ) as due_at
    from days
    inner join {{ effective(ref('stg_fx_extract_rules'), ['rule']) }} as rules
        on in_force(rules.valid_from, rules.valid_to, days.trading_day)
    where rules.status is null and rules.follows is null
    union
    select issues.trading_day, concat('extract ', issues.item, ' for ', issues.member) as step, issues.due_at
    from {{ ref('int_fx_issue_times') }} as issues
    inner join run on issues.trading_day = run.next_day
    where issues.follows is not null
),

states as (
    select
        steps.*,
        case
            when steps.trading_day <= run.last_day or steps.due_at <= run.as_of then 'done'
            when steps.due_at <= run.clock then 'waiting'
            else 'later'
        end as state
    from steps
    cross join run
)

select
    trading_day,
    step,
    due_at,
    state,
    case
        when state = 'waiting' then concat('fx_trades of ', trading_day, '; if it was quiet, name it with --through')
    end as waits_for
from states
