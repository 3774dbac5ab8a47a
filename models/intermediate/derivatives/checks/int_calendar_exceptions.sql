{{ config(materialized='ephemeral') }}

-- Days and payment dates that rest on an assumed calendar, and rows that wait behind a trading day with no data.
with days as (
    select
        days.trading_day,
        days.is_assumed,
        days.next_settlement_day,
        bool_or(later.is_assumed) as is_payment_assumed
    from {{ ref('int_days') }} as days
    inner join {{ ref('int_calendar') }} as later
        on days.trading_day < later.calendar_date and days.next_settlement_day >= later.calendar_date
    where days.is_cleared
    group by days.trading_day, days.is_assumed, days.next_settlement_day
),

-- Adjustments, charges and obligations are known in advance, and so is all that follows an end that the user named.
-- Those rows are worth a word only if they are far ahead.
ahead as (
    select
        dates.*,
        run_window.first_empty_day
    from {{ ref('int_data_dates') }} as dates
    cross join {{ ref('int_derivatives_window') }} as run_window
    inner join {{ ref('int_timetable') }} as timetable
        on in_force(timetable.valid_from, timetable.valid_to, run_window.first_empty_day)
    where
        dates.dated > add_days(run_window.first_empty_day, timetable.far_ahead_days)
        or (
            dates.dated > run_window.first_empty_day
            and run_window.is_default_end
            and dates.input_name not in ('adjustments', 'other_charges', 'pool_obligations')
        )
)

select
    trading_day, 'calendar_assumed' as kind,
    cast(null as string) as account, cast(null as string) as instrument, cast(null as string) as reference, 0 as amount,
    concat(
        case when is_assumed then 'The calendar does not list this day, so it is assumed to trade. ' else '' end,
        case
            when is_payment_assumed
                then concat('The payment date ', next_settlement_day, ' rests on an assumed calendar. ')
            else ''
        end,
        'Extend the calendar input.'
    ) as message
from days
where is_assumed or is_payment_assumed

union all

select distinct
    dates.trading_day, 'calendar_assumed' as kind,
    null as account, null as instrument, concat('session_', dates.traded_on) as reference, 0 as amount,
    concat(
        'The calendar does not list ', dates.traded_on, ', so its trades are taken as a weekend session.'
    ) as message
from {{ ref('int_trade_dates') }} as dates
inner join days on dates.trading_day = days.trading_day
where dates.is_assumed and dates.status = 'weekend_session'

union all

select
    dated as trading_day, 'row_ahead' as kind,
    null as account, null as instrument, input_name as reference, 0 as amount,
    concat(
        'A row of ', input_name, coalesce(' in ' || source_file, ''), ' (', row_key, ') is dated ', dated,
        ' and waits, as the trading day ', first_empty_day,
        ' has no data. Correct its date, deliver the days before it, ',
        'list them in calendar as closed, or clear through them with --through.'
    ) as message
from ahead
