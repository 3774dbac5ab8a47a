-- An account is short if its Settlement position is negative when a session starts, and has until the cut-off to cure
-- that. The first session takes a deposit, a self-settlement repo or a T0 trade; the second only the repo.
-- What is left at the cut-off is carried over, up to what the account owes in that session.
with changes as (
    select
        sessions.*,
        changes.account,
        accounts.kind,
        changes.asset,
        changes.figure,
        case
            when changes.figure = 'unsegregated' then 'unsegregated'
            when changes.changed_at < sessions.starts_at then 'at_start'
            when changes.figure in ('held', 'blocked') then 'hold'
            when changes.event in ('deposit', 'segregation') then 'deposit'
            when changes.event in ('self_settlement_repo', 't0_trade') then changes.event
            when sessions.session = 'first' and changes.pool = 'second' and changes.figure = 'due' then 'second_pool'
            else 'other'
        end as cause,
        case when changes.figure in ('held', 'blocked') then -changes.amount else changes.amount end as amount
    from {{ ref('int_kase_sessions') }} as sessions
    inner join {{ ref('int_kase_position_changes') }} as changes
        on sessions.trading_day = changes.trading_day and sessions.cut_off_at > changes.changed_at
    inner join {{ ref('stg_kase_accounts') }} as accounts on changes.account = accounts.account
    where accounts.kind like '%+' and changes.figure not in ('later', 'ordered')
),

summed as (
    select
        trading_day, session, starts_at, cut_off_at, state, account, kind, asset,
        sum(case when cause = 'at_start' then amount else 0 end) as position_at_start,
        sum(case when cause = 'deposit' then amount else 0 end) as deposits,
        sum(case when cause = 'self_settlement_repo' then amount else 0 end) as self_settlement_repos,
        sum(case when cause = 't0_trade' then amount else 0 end) as t0_trades,
        sum(case when cause = 'hold' then amount else 0 end) as holds_released,
        sum(case when cause = 'second_pool' then amount else 0 end) as second_pool,
        sum(case when cause = 'other' then amount else 0 end) as other_changes,
        sum(case when cause <> 'unsegregated' then amount else 0 end) as position_at_cut_off,
        sum(case when cause = 'unsegregated' then amount else 0 end) as unsegregated,
        sum(case when figure = 'current' then amount else 0 end) as current_position,
        sum(case when figure = 'due' and cause <> 'second_pool' then amount else 0 end) as net_due
    from changes
    group by trading_day, session, starts_at, cut_off_at, state, account, kind, asset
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
        greatest(not_counted - position_at_cut_off, 0) as short_at_cut_off,
        -- The net that the session has yet to settle, and any overdraft.
        greatest(-net_due - least(current_position, 0), 0) as owed
    from counted
)

select
    trading_day,
    session,
    account,
    asset,
    starts_at as started_at,
    cut_off_at,
    money(position_at_start) as position_at_start,
    money(deposits) as deposits,
    money(self_settlement_repos) as self_settlement_repos,
    money(t0_trades) as t0_trades,
    money(holds_released) as holds_released,
    money(second_pool + other_changes) as other_changes,
    money(position_at_cut_off) as position_at_cut_off,
    money(not_counted) as not_counted,
    money(unsegregated) as unsegregated,
    money(short_at_start) as short_at_start,
    money(greatest(short_at_start - short_at_cut_off, 0)) as cured,
    money(short_at_cut_off) as short_at_cut_off,
    case
        when state = 'open' then 'open'
        when short_at_cut_off = 0 then 'cured'
        when owed = 0 then 'nothing_owed'
        else 'carried'
    end as outcome,
    money(owed) as owed,
    money(case when state = 'open' then 0 else least(short_at_cut_off, owed) end) as carried,
    money(case when state = 'open' and owed > 0 then short_at_cut_off else 0 end) as to_cure,
    concat(
        'Before ', {{ format_moment('cut_off_at', '%H:%M') }}, ', ',
        case
            when session = 'second' then 'make a self-settlement repo; a deposit or T0 trade no longer counts.'
            when asset <> 'KZT' then 'deposit the securities, buy them T0, or borrow them by a self-settlement repo.'
            when kind = 'S+' then 'deposit money, sell securities T0, or borrow by a self-settlement repo.'
            else 'deposit money and segregate it, sell securities T0, or borrow by a self-settlement repo.'
        end,
        ' Ending a T0 order or a block helps too.'
    ) as cure
from outcomes
where short_at_start > 0 or short_at_cut_off > 0
