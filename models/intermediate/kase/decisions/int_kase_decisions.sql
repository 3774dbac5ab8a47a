-- Each round takes every account to its next decision: a withdrawal instruction, or a cut-off at which it is short.
-- A decision's legs have an `event`. Later rounds hand them on without one, merged once they have settled.
{% set first_round %}
    select distinct
        account,
        cast(0 as bigint) as step,
        cast(null as string) as event,
        cast(null as string) as decided_asset,
        'KZT' as asset,
        money(0) as amount,
        timestamp '1900-01-01 00:00:00' as made_at,
        date '1900-01-01' as due_day,
        timestamp '1900-01-01 00:00:00' as booked_at,
        money(0) as limit_used,
        cast(null as string) as reason,
        money(null) as available,
        money(null) as single_limit
    from {{ ref('int_kase_steps') }}
{% endset %}

{% call(previous_round) rounds(first_round) %}
with steps as (
    select steps.*
    from {{ ref('int_kase_steps') }} as steps
    inner join (select distinct account, step from {{ previous_round }}) as progress
        on steps.account = progress.account
    where steps.last_instruction_step <= progress.step and steps.step > progress.step
),

effects as (
    select
        steps.account,
        steps.step,
        legs.asset,
        sum(legs.amount) as on_all_dates,
        sum(case when legs.due_day <= steps.trading_day then legs.amount end) as on_settlement,
        sum(case when legs.due_day <= steps.trading_day and legs.made_at < steps.starts_at then legs.amount end)
            as on_ceiling,
        sum(case when legs.booked_at <= steps.sees_through then legs.amount end) as on_planned,
        sum(case when legs.booked_at < steps.opens_at or legs.booked_at = legs.made_at then legs.amount end)
            as on_incoming,
        sum(case when legs.made_at >= steps.published_at then legs.limit_used end) as used_since_published
    from steps
    inner join {{ previous_round }} as legs on steps.account = legs.account
    group by steps.account, steps.step, legs.asset
),

positions as (
    select
        steps.*,
        base.asset,
        base.price,
        base.risk_rate_pct,
        base.rate_pct,
        base.incoming + coalesce(effects.on_incoming, 0) as incoming,
        base.planned_less_block + coalesce(effects.on_planned, 0) as planned_less_block,
        base.all_dates + coalesce(effects.on_all_dates, 0) as all_dates,
        money(-least( base.settlement + coalesce(effects.on_settlement, 0), base.settlement_ceiling + coalesce(effects.on_ceiling, 0), 0 )) as shortfall,
        coalesce(effects.used_since_published, 0) as used_since_published
    from steps
    inner join {{ ref('int_kase_step_positions') }} as base on steps.account = base.account and steps.step = base.step
    left join effects on steps.account = effects.account and steps.step = effects.step and base.asset = effects.asset
),

valued as (
    select
        *,
        min(case when instruction_id is not null or shortfall > 0 then step end) over (partition by account)
            as next_step,
        {{ money('coalesce(
            published_limit - sum(used_since_published) over (partition by account, step),
            sum(' ~ limit_value('all_dates') ~ ') over (partition by account, step)
        )') }} as single_limit,
        {{ money(limit_value('all_dates') ~ ' - ' ~ limit_value('all_dates - requested')) }} as limit_needed
    from positions
),

verdicts as (
    select
        *,
        case
            when asset = 'KZT' and not is_in_hours then 'outside_hours'
            when requested > planned_less_block then 'over_planned'
            when asset <> 'KZT' and requested > incoming then 'over_incoming'
            when limit_needed > single_limit then 'over_single_limit'
            else 'within_limits'
        end as reason
    from valued
    where step = next_step and asset = requested_asset
),

repos as (
    select
        *,
        coalesce({{ interest(
            product('shortfall', 'price'), 'rate_pct', days_between('trading_day', 'next_day'), 'days_in_year'
        ) }}, 0) as interest
    from valued
    where step = next_step and session is not null and shortfall > 0
),

repo_legs as (
    select 'carry_over_opening' as event
    union all
    select 'carry_over_closing' as event
    union all
    select 'carry_over_interest' as event
)

select
    account,
    step,
    'withdrawal_instruction' as event,
    asset as decided_asset,
    asset,
    money(case when reason = 'within_limits' then -requested else 0 end) as amount,
    decided_at as made_at,
    trading_day as due_day,
    decided_at as booked_at,
    money(case when reason = 'within_limits' then limit_needed else 0 end) as limit_used,
    reason,
    money(greatest(least(planned_less_block, case when asset <> 'KZT' then incoming end), 0)) as available,
    single_limit
from verdicts
union all
select
    repos.account,
    repos.step,
    repo_legs.event,
    repos.asset as decided_asset,
    case when repo_legs.event = 'carry_over_interest' then 'KZT' else repos.asset end as asset,
    money(case repo_legs.event when 'carry_over_opening' then repos.shortfall when 'carry_over_closing' then -repos.shortfall else -repos.interest end) as amount,
    repos.decided_at as made_at,
    case when repo_legs.event = 'carry_over_opening' then repos.trading_day else repos.next_day end as due_day,
    case when repo_legs.event = 'carry_over_opening' then repos.ends_at else repos.next_first_end end as booked_at,
    money(0) as limit_used,
    cast(null as string) as reason,
    money(null) as available,
    money(null) as single_limit
from repos
cross join repo_legs
union all
select
    legs.account,
    reached.step,
    cast(null as string) as event,
    cast(null as string) as decided_asset,
    legs.asset,
    money(coalesce(sum(legs.amount), 0)) as amount,
    max(legs.made_at) as made_at,
    max(legs.due_day) as due_day,
    max(legs.booked_at) as booked_at,
    money(coalesce(sum(legs.limit_used), 0)) as limit_used,
    cast(null as string) as reason,
    money(null) as available,
    money(null) as single_limit
from {{ previous_round }} as legs
inner join (select distinct account, step, opens_at from valued where step = next_step) as reached
    on legs.account = reached.account
group by
    legs.account, reached.step, legs.asset,
    case when legs.booked_at >= reached.opens_at then legs.made_at end,
    case when legs.booked_at >= reached.opens_at then legs.booked_at end
{% endcall %}
