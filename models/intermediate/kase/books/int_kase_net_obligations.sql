{{ config(materialized='ephemeral') }}

-- A session nets its pool into one obligation for each account and asset. It shows here once it has settled.
with pooled as (
    select postings.*, sessions.ends_at
    from {{ ref('int_kase_postings') }} as postings
    inner join {{ ref('int_kase_sessions') }} as sessions
        on postings.due_day = sessions.trading_day and postings.pool = sessions.session
    where sessions.state = 'settled' and postings.account <> 'MARKET'
)

select
    due_day as trading_day,
    pool as session,
    account,
    asset,
    money(sum(case when event = 't0_trade' then amount else 0 end)) as t0_trades,
    money(sum(case when event in ('y_trade', 'repo_closing') then amount else 0 end)) as y_trades,
    money(sum(case when event like 'self_settlement%' then amount else 0 end)) as self_settlement,
    money(sum(case when event = 'income_transfer' then amount else 0 end)) as income_transfers,
    money(sum(case when event in ('carry_over_closing', 'carry_over_interest') then amount else 0 end)) as carried_in,
    money(sum(case when event <> 'carry_over_opening' then amount else 0 end)) as net_obligation,
    money(sum(case when event = 'carry_over_opening' then amount else 0 end)) as carried_out,
    -- Current has held the T0 trades since they were executed.
    money(sum(case when booked_at > made_at then amount else 0 end)) as settled,
    ends_at as settled_at
from pooled
group by due_day, pool, account, asset, ends_at
