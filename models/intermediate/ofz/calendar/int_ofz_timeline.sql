-- The steps of a delivery on the last whole day and on the next. There are none once no lot is open.
with baskets as (
    select
        baskets.*,
        deliveries.contract is not null as is_priced,
        completions.completed_on,
        baskets.contract in (select lots.contract from {{ ref('int_ofz_lots') }} as lots) as has_lots
    from {{ ref('int_ofz_baskets') }} as baskets
    left join {{ ref('int_ofz_deliveries') }} as deliveries on baskets.contract = deliveries.contract
    left join {{ ref('int_ofz_completions') }} as completions on baskets.contract = completions.contract
),

days as (
    select *, expiry_day as trading_day, 'route prices futures_report notice obligations_report' as events
    from baskets
    union all
    select
        *,
        first_delivery_day as trading_day,
        'window_1_closes window_2_closes window_3_closes penalties obligations_report' as events
    from baskets
    where has_lots
    union all
    select *, last_delivery_day as trading_day, 'window_1_closes window_2_closes window_3_closes penalties' as events
    from baskets
    where has_lots and coalesce(completed_on >= last_delivery_day, true)
),

steps as (
    select
        days.trading_day,
        times.event as step,
        moment(days.trading_day, times.time) as due_at,
        min(case when not days.is_priced and times.event <> 'route' then days.contract end) as unpriced_contract,
        coalesce(bool_or(stages.awaits_trades), false)
        and times.event in ('penalties', 'obligations_report') as awaits_trades
    from days
    inner join {{ effective(ref('stg_ofz_times'), ['event']) }} as times
        on in_force(times.valid_from, times.valid_to, days.expiry_day) and covers(days.events, times.event)
    left join {{ ref('int_ofz_stages') }} as stages
        on days.contract = stages.contract and days.trading_day = stages.trading_day
    group by days.trading_day, times.event, times.time
),

states as (
    select
        steps.*,
        case
            when steps.trading_day = run.last_day then 'done'
            when steps.due_at <= run.as_of and steps.unpriced_contract is null and not steps.awaits_trades then 'done'
            when steps.due_at <= run.asked_at then 'waiting'
            else 'later'
        end as state
    from steps
    inner join {{ ref('int_ofz_window') }} as run on steps.trading_day in (run.last_day, run.next_day)
)

select
    trading_day,
    step,
    due_at,
    state,
    case
        when state <> 'waiting' then null
        when unpriced_contract is not null then concat('the settlement price of ', unpriced_contract)
        when awaits_trades then concat('ofz_trades of ', trading_day, '; if it had none, name it with --through')
        else 'the derivatives market to clear that day'
    end as waits_for
from states
