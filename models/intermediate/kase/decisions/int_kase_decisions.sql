-- Each account's decisions, in the order of time, since each changes the positions that the next one sees.
--   Withdrawal: paid in full if it is in hours, within Planned less the block, for securities within Incoming, and
--   leaves the Single Limit at zero or more. Otherwise it is rejected.
--   Carry-over: what is short at a cut-off is lent until the next trading day, up to what the account owes in that
--   session. So a block or an order alone causes no repo.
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
        -least(
            base.settlement + coalesce(effects.on_settlement, 0),
            base.settlement_ceiling + coalesce(effects.on_ceiling, 0)
        ) as shortfall,
        -- The net that the session has yet to settle, and any overdraft.
        -(base.net_due + coalesce(effects.on_settlement, 0) - coalesce(effects.on_current, 0))
        - least(base.current_position + coalesce(effects.on_current, 0), 0) as owed
    from steps
    inner join {{ ref('int_kase_step_positions') }} as base on steps.account = base.account and steps.step = base.step
    left join effects on steps.account = effects.account and steps.step = effects.step and base.asset = effects.asset
),

valued as (
    select
        *,
        money(least(shortfall, owed)) as lent,
        min(case when instruction_id is not null or least(shortfall, owed) > 0 then step end)
            over (partition by account) as next_step,
        money(coalesce(
            published_limit - sum(used_since_published) over (partition by account, step),
            sum(kase_limit_value(all_dates, price, risk_rate_pct)) over (partition by account, step)
        )) as single_limit,
        kase_limit_value(all_dates, price, risk_rate_pct)
        - kase_limit_value(all_dates - requested, price, risk_rate_pct) as limit_needed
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
        coalesce(kase_interest(
            money(exact_product(lent, days_price)), rate_pct, days_between(trading_day, next_day), days_in_year
        ), 0) as interest
    from valued
    where step = next_step and session is not null and lent > 0
),

repo_events as (
    select 'carry_over_opening' as event
    union all
    select 'carry_over_closing' as event
    union all
    select 'carry_over_interest' as event
)

select
    account, step, 'withdrawal_instruction' as event, asset as decided_asset, asset,
    money(case when reason = 'within_limits' then -requested else 0 end) as amount,
    decided_at as made_at, trading_day as due_day, decided_at as booked_at,
    money(case when reason = 'within_limits' then limit_needed else 0 end) as limit_used,
    reason,
    money(greatest(least(planned_less_block, case when asset <> 'KZT' then incoming end), 0)) as available,
    single_limit
from verdicts
union all
select
    repos.account, repos.step, legs.event, repos.asset as decided_asset,
    case when legs.event = 'carry_over_interest' then 'KZT' else repos.asset end as asset,
    money(case legs.event
        when 'carry_over_opening' then repos.lent
        when 'carry_over_closing' then -repos.lent
        else -repos.interest
    end) as amount,
    -- Interest on securities is known only with the day's closing price.
    case when legs.event = 'carry_over_interest' and repos.asset <> 'KZT' then repos.day_end else repos.decided_at end
        as made_at,
    case when legs.event = 'carry_over_opening' then repos.trading_day else repos.next_day end as due_day,
    case when legs.event = 'carry_over_opening' then repos.ends_at else repos.next_first_end end as booked_at,
    money(0) as limit_used, cast(null as string) as reason, money(null) as available, money(null) as single_limit
from repos
cross join repo_events as legs
union all
select
    legs.account, reached.step, cast(null as string) as event, cast(null as string) as decided_asset, legs.asset,
    money(sum(legs.amount)) as amount,
    max(legs.made_at) as made_at, max(legs.due_day) as due_day, max(legs.booked_at) as booked_at,
    money(sum(legs.limit_used)) as limit_used,
    cast(null as string) as reason, money(null) as available, money(null) as single_limit
from previous_round as legs
inner join (select distinct account, step, opens_at from valued where step = next_step) as reached
    on legs.account = reached.account
group by
    legs.account, reached.step, legs.asset,
    case when legs.booked_at >= reached.opens_at then legs.made_at end,
    case when legs.booked_at >= reached.opens_at then legs.booked_at end
{% endcall %}
