with paid as (
    select trading_day, contract, payer, sum(amount) as amount
    from {{ ref('int_ofz_penalties') }}
    group by trading_day, contract, payer
),

undelivered as (
    select
        trading_day,
        contract,
        account,
        sum(due_lots) as due_lots,
        sum(due_lots - delivered_lots) as lots,
        sum(at_fault_lots) as at_fault_lots
    from {{ ref('int_ofz_performance') }}
    group by trading_day, contract, account
),

assumed_days as (
    select distinct
        schedule.reported_on as trading_day,
        schedule.contract,
        concat(
            'Delivery is due on ', schedule.delivery_day, ', which rests on an assumed calendar. ',
            'Supply the calendar of the exchange.'
        ) as message
    from {{ ref('int_ofz_schedule') }} as schedule
    inner join {{ ref('int_calendar') }} as calendar on schedule.delivery_day = calendar.calendar_date
    where calendar.is_assumed
),

events as (
    select trading_day, kind, account, contract, reference, message, 0 as amount
    from {{ ref('int_ofz_instruction_exceptions') }}
    union all
    select
        trading_day, 'calendar_assumed' as kind, cast(null as string) as account, contract,
        cast(null as string) as reference, message, 0 as amount
    from assumed_days
    union all
    select
        undelivered.trading_day,
        'undelivered_lots' as kind,
        undelivered.account,
        undelivered.contract,
        cast(null as string) as reference,
        concat(
            'Lots due: ', undelivered.due_lots, '; undelivered: ', undelivered.lots,
            '; through the fault of the account: ', undelivered.at_fault_lots, '.'
        ) as message,
        coalesce(paid.amount, 0) as amount
    from undelivered
    left join paid
        on
            undelivered.trading_day = paid.trading_day
            and undelivered.contract = paid.contract
            and undelivered.account = paid.payer
    where undelivered.lots > 0
)

select
    events.trading_day,
    events.kind,
    events.account,
    events.contract as instrument,
    events.reference,
    money(events.amount) as amount,
    events.message
from events
inner join {{ ref('int_days') }} as days on events.trading_day = days.trading_day
where days.takes_events
