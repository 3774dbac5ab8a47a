-- What each step sees of the account's positions, before the effects of this run's earlier decisions.
with items as (
    select
        days.trading_day,
        flows.account,
        flows.asset,
        flows.event,
        flows.pool,
        case when flows.due_day = days.trading_day then 'due' else 'later' end as figure,
        flows.amount,
        flows.made_at as starts_at,
        flows.booked_at as ends_at
    from {{ ref('int_kase_flows') }} as flows
    inner join {{ ref('int_kase_run_days') }} as days
        on flows.made_at < days.closes_at and flows.booked_at >= days.opens_at
    union all
    select
        trading_day,
        account,
        asset,
        event,
        cast(null as string) as pool,
        figure,
        amount,
        starts_at,
        ends_at
    from {{ ref('int_kase_holds') }}
),

seen as (
    select
        items.*,
        steps.step,
        items.ends_at <= steps.sees_through as has_ended,
        items.starts_at < steps.starts_at as began_before_session,
        items.starts_at < steps.starts_at and items.ends_at >= steps.starts_at as stood_at_session_start,
        -- A Y trade of the second pool is no concern of the first session.
        steps.session = 'first' and items.pool = 'second' and items.ends_at > steps.sees_through as is_for_later
    from {{ ref('int_kase_steps') }} as steps
    inner join items
        on steps.trading_day = items.trading_day and steps.account = items.account
    where items.starts_at <= steps.sees_through
),

sums as (
    select
        account,
        step,
        asset,
        sum(case when figure = 'due' and has_ended then amount else 0 end) as booked,
        sum(case when figure = 'due' and (pool is null or pool = 'gross') then amount else 0 end) as external_moves,
        sum(case when figure = 'due' then amount else 0 end) as today,
        sum(case when figure = 'due' and is_for_later then amount else 0 end) as second_pool,
        sum(case
            when figure = 'due' and (began_before_session or event = 'self_settlement_repo') then amount else 0
        end) as today_without_late_cures,
        sum(case when figure = 'later' then amount else 0 end) as later,
        sum(case when figure = 'held' and not has_ended then amount else 0 end) as held,
        sum(case when figure = 'blocked' and not has_ended then amount else 0 end) as blocked,
        sum(case when figure = 'ordered' and not has_ended then amount else 0 end) as ordered,
        sum(case when figure in ('held', 'blocked') and stood_at_session_start then amount else 0 end) as tied_at_start
    from seen
    group by account, step, asset
)

select
    steps.account,
    steps.step,
    mornings.asset,
    money(mornings.balance + coalesce(sums.external_moves, 0)) as incoming,
    money(mornings.balance + coalesce(sums.booked, 0)) as current_position,
    money(coalesce(sums.today - sums.second_pool - sums.booked, 0)) as net_due,
    money(mornings.balance + coalesce(sums.booked - sums.held - sums.blocked, 0)) as planned_less_block,
    money(mornings.balance + coalesce(sums.today - sums.second_pool - sums.held - sums.blocked, 0))
        as settlement,
    -- In the second session only a self-settlement repo, or the end of a hold, can lift a position.
    case
        when steps.session = 'second' then money(
            mornings.balance
            + coalesce(sums.today_without_late_cures - least(sums.tied_at_start, sums.held + sums.blocked), 0)
        )
    end as settlement_ceiling,
    money(mornings.balance + coalesce(sums.today + sums.later - sums.held - sums.ordered, 0)) as all_dates,
    known.price,
    known.risk_rate_pct,
    latest.price as days_price,
    case when mornings.asset = 'KZT' then steps.money_rate_pct else steps.securities_rate_pct end as rate_pct
from {{ ref('int_kase_steps') }} as steps
inner join {{ ref('int_kase_mornings') }} as mornings
    on steps.trading_day = mornings.trading_day and steps.account = mornings.account
left join sums on steps.account = sums.account and steps.step = sums.step and mornings.asset = sums.asset
left join {{ ref('int_kase_known_prices') }} as known
    on
        steps.trading_day = known.trading_day and mornings.asset = known.asset
        and steps.sees_through >= known.valid_from and steps.sees_through < known.valid_to
left join {{ ref('int_kase_known_prices') }} as latest
    on steps.trading_day = latest.trading_day and mornings.asset = latest.asset and steps.closes_at = latest.valid_to
