-- The steps of the last whole day and of the next. A step is done once its time has passed and its data has come.
with days as (
    select
        calendar.trading_day,
        calendar.is_settlement_day,
        calendar.trading_day = run_window.next_day as is_next_day,
        run_window.as_of,
        run_window.asked_at,
        timetable.*
    from {{ ref('int_derivatives_window') }} as run_window
    inner join {{ ref('int_calendar') }} as calendar
        on calendar.calendar_date in (run_window.last_day, run_window.next_day) and calendar.status = 'trading'
    inner join {{ ref('int_timetable') }} as timetable
        on in_force(timetable.valid_from, timetable.valid_to, calendar.trading_day)
),

steps as (
    select trading_day, 'pool_handover' as step, moment(trading_day, pool_handover) as due_at from days
    where
        is_settlement_day
        and exists (
            select 1 from {{ ref('stg_accounts') }} as listed
            where listed.pool = 'unified'
        )
    union all
    select trading_day, 'day_expiries' as step, moment(trading_day, day_fixing) as due_at from days
    union all
    select trading_day, 'evening_expiries' as step, moment(trading_day, evening_fixing) as due_at from days
    union all
    select
        trading_day,
        'settlement_prices' as step,
        add_seconds(moment(trading_day, evening_fixing), 60 * report_delay_minutes) as due_at
    from days
    union all
    select trading_day, 'settlement_session' as step, moment(trading_day, settlement_session) as due_at from days
    where is_settlement_day
    union all
    select trading_day, 'mtm_session' as step, moment(trading_day, mtm_session) as due_at from days
),

unpriced as (
    select
        contracts.trading_day,
        case
            when coalesce(contracts.closes_at > contracts.fixed_at, true) then 'settlement_prices'
            when contracts.fixing = '14:00' then 'day_expiries'
            else 'evening_expiries'
        end as step,
        case
            when not contracts.has_own_rate then concat('the ', contracts.tick_currency, ' rate')
            when contracts.is_option and contracts.is_expiry_day then concat('the price of ', contracts.underlying)
            when contracts.mark_price is null then concat('the price of ', contracts.contract)
            when contracts.kind = 'perpetual' then concat('the swap rate of ', contracts.contract)
        end as need
    from {{ ref('int_contract_days') }} as contracts
    inner join {{ ref('int_open_interest') }} as used
        on contracts.trading_day = used.trading_day and contracts.contract = used.contract
    where
        contracts.as_of is not null
        and (
            case
                when contracts.is_option and contracts.is_expiry_day then contracts.moneyness
                else contracts.settlement_price
            end is null
            or contracts.kind = 'perpetual' and contracts.swap_rate is null
        )
),

needs as (
    select
        trading_day,
        step,
        concat(
            min(need),
            case when count(distinct need) > 1 then concat(' and ', count(distinct need) - 1, ' more') else '' end
        ) as waits_for
    from unpriced
    group by trading_day, step
),

judged as (
    select
        steps.*,
        needs.waits_for,
        case
            when not coalesce(days.is_next_day, false) then 'done'
            when steps.due_at <= days.as_of and needs.step is null then 'done'
            when steps.due_at <= days.asked_at then 'waiting'
            else 'later'
        end as state
    from steps
    inner join days on steps.trading_day = days.trading_day
    left join needs on steps.trading_day = needs.trading_day and steps.step = needs.step
)

select
    trading_day,
    step,
    due_at,
    state,
    case when state = 'waiting' then coalesce(waits_for, 'the closing prices of the day') end as waits_for
from judged
