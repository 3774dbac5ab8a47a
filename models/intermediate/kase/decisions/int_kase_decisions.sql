-- Each account's decisions, in the order of time, since each changes the positions that the next one sees.
-- The two rules are in macros/kase/: `withdrawal` judges an instruction, and `carry_over` lends what is short.
-- A round takes every account to its next decision. That decision's legs have an `event`; later rounds hand them on
-- without one, merged once they have settled.
{% call rounds() %}
select distinct
    account,
    cast(0 as bigint) as step,
    cast(null as string) as event,
    cast(null as string) as decided_asset,
    'KZT' as asset,
    money(0) as amount,
    cast(null as timestamp) as made_at,
    cast(null as date) as due_day,
    cast(null as timestamp) as booked_at,
    money(0) as limit_used,
    cast(null as string) as reason, money(null) as available, money(null) as single_limit
from {{ ref('int_kase_steps') }}

{{ then_each_round() }}

with steps as (
    select steps.*
    from {{ ref('int_kase_steps') }} as steps
    inner join (select distinct account, step from previous_round) as progress
        on steps.account = progress.account
    where steps.last_instruction_step <= progress.step and steps.step > progress.step
),

-- What the earlier decisions add to each position.
effects as (
    select
        steps.account,
        steps.step,
        legs.asset,
        sum(case when legs.made_at <= steps.sees_through then legs.amount end) as on_all_dates,
        sum(case when legs.due_day <= steps.trading_day then legs.amount end) as on_settlement,
        sum(case when legs.due_day <= steps.trading_day and legs.made_at < steps.starts_at then legs.amount end)
            as on_ceiling,
        sum(case when legs.booked_at <= steps.sees_through then legs.amount end) as on_current,
        sum(case when legs.booked_at < steps.opens_at or legs.booked_at = legs.made_at then legs.amount end)
            as on_incoming,
        sum(case when legs.made_at >= steps.published_at then legs.limit_used end) as used_since_published
    from steps
    inner join previous_round as legs on steps.account = legs.account
    group by steps.account, steps.step, legs.asset
),

positions as (
    select
        steps.*,
        base.asset, base.price, base.risk_rate_pct, base.days_price, base.rate_pct,
        base.incoming + coalesce(effects.on_incoming, 0) as incoming,
        base.planned_less_block + coalesce(effects.on_current, 0) as planned_less_block,
        base.all_dates + coalesce(effects.on_all_dates, 0) as all_dates,
        coalesce(effects.used_since_published, 0) as used_since_published,
        base.current_position + coalesce(effects.on_current, 0) as current_position,
        base.net_due + coalesce(effects.on_settlement, 0) - coalesce(effects.on_current, 0) as net_due,
        least(
            base.settlement + coalesce(effects.on_settlement, 0),
            base.settlement_ceiling + coalesce(effects.on_ceiling, 0)
        ) as settlement
    from steps
    inner join {{ ref('int_kase_step_positions') }} as base on steps.account = base.account and steps.step = base.step
    left join effects on steps.account = effects.account and steps.step = effects.step and base.asset = effects.asset
),

-- A cut-off at which nothing is lent decides nothing, and is passed over.
ahead as (
    select
        *,
        min(case
            when instruction_id is not null or kase_carried(settlement, net_due, current_position) > 0 then step
        end) over (partition by account) as next_step
    from positions
),

reached as (
    select * from ahead
    where step = next_step
),

withdrawals as ({{ withdrawal('reached') }}),

carry_overs as ({{ carry_over('reached') }})

select * from withdrawals
union all
select * from carry_overs
union all
select
    legs.account, decided.step, cast(null as string) as event, cast(null as string) as decided_asset, legs.asset,
    money(sum(legs.amount)) as amount,
    max(legs.made_at) as made_at, max(legs.due_day) as due_day, max(legs.booked_at) as booked_at,
    money(sum(legs.limit_used)) as limit_used,
    cast(null as string) as reason, money(null) as available, money(null) as single_limit
from previous_round as legs
inner join (select distinct account, step, opens_at from reached) as decided on legs.account = decided.account
group by
    legs.account, decided.step, legs.asset,
    case when legs.booked_at >= decided.opens_at then legs.made_at end,
    case when legs.booked_at >= decided.opens_at then legs.booked_at end
{% endcall %}
