{% set causes = ['deposits', 'self_settlement_repos', 't0_trades', 'holds_released', 'second_pool', 'other_changes'] %}

with changes as (
    select
        sessions.trading_day,
        sessions.session,
        sessions.starts_at,
        sessions.cut_off_at,
        changes.account,
        changes.asset,
        case
            when changes.figure = 'unsegregated' then 'unsegregated'
            when changes.changed_at < sessions.starts_at then 'position_at_start'
            when changes.figure in ('held', 'blocked') then 'holds_released'
            when changes.event in ('deposit', 'segregation') then 'deposits'
            when changes.event = 'self_settlement_repo' then 'self_settlement_repos'
            when changes.event = 't0_trade' then 't0_trades'
            when sessions.session = 'first' and changes.pool = 'second' and changes.figure = 'due' then 'second_pool'
            else 'other_changes'
        end as cause,
        case when changes.figure in ('held', 'blocked') then -changes.amount else changes.amount end as amount
    from {{ ref('int_kase_sessions') }} as sessions
    inner join {{ ref('kase_position_changes') }} as changes
        on sessions.trading_day = changes.trading_day and sessions.cut_off_at > changes.changed_at
    inner join {{ ref('stg_kase_accounts') }} as accounts on changes.account = accounts.account
    where accounts.kind like '%+' and changes.figure not in ('later', 'ordered')
),

summed as (
    select
        trading_day,
        session,
        starts_at,
        cut_off_at,
        account,
        asset,
        {% for cause in ['position_at_start', 'unsegregated'] + causes -%}
            money(coalesce(sum(case when cause = '{{ cause }}' then amount end), 0)) as {{ cause }},
        {% endfor -%}
        money(coalesce(sum(case when cause <> 'unsegregated' then amount end), 0)) as position_at_cut_off
    from changes
    group by trading_day, session, starts_at, cut_off_at, account, asset
),

-- Late money may pay for a late withdrawal or order, but in the second session it cures nothing.
counted as (
    select
        *,
        case
            when session = 'first' then second_pool
            else greatest(deposits + t0_trades + other_changes + least(holds_released, 0), 0)
        end as not_counted
    from summed
),

outcomes as (
    select
        *,
        greatest(-position_at_start, 0) as short_at_start,
        greatest(not_counted - position_at_cut_off, 0) as short_at_cut_off
    from counted
)

select
    trading_day,
    session,
    account,
    asset,
    starts_at as started_at,
    cut_off_at,
    position_at_start,
    deposits,
    self_settlement_repos,
    t0_trades,
    holds_released,
    money(second_pool + other_changes) as other_changes,
    position_at_cut_off,
    money(not_counted) as not_counted,
    unsegregated,
    money(short_at_start) as short_at_start,
    money(greatest(short_at_start - short_at_cut_off, 0)) as cured,
    money(short_at_cut_off) as short_at_cut_off,
    case when short_at_cut_off > 0 then 'carried' else 'cured' end as outcome
from outcomes
where short_at_start > 0 or short_at_cut_off > 0
