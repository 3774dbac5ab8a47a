with pooled as (
    select
        postings.*,
        sessions.ends_at
    from {{ ref('int_kase_postings') }} as postings
    inner join {{ ref('int_kase_sessions') }} as sessions
        on postings.due_day = sessions.trading_day and postings.pool = sessions.session
    where postings.account <> 'MARKET'
)

select
    due_day as trading_day,
    pool as session,
    account,
    asset,
    money(coalesce(sum(case when event = 't0_trade' then amount end), 0)) as t0_trades,
    money(coalesce(sum(case when event in ('y_trade', 'repo_closing') then amount end), 0)) as y_trades,
    money(coalesce(sum(case when event like 'self_settlement%' then amount end), 0)) as self_settlement,
    money(coalesce(sum(case when event = 'income_transfer' then amount end), 0)) as income_transfers,
    money(coalesce(sum(case when event in ('carry_over_closing', 'carry_over_interest') then amount end), 0)) as carried_in,
    money(coalesce(sum(case when event <> 'carry_over_opening' then amount end), 0)) as net_obligation,
    money(coalesce(sum(case when event = 'carry_over_opening' then amount end), 0)) as carried_out,
    -- Current has held the T0 trades since they were executed.
    money(coalesce(sum(case when booked_at > made_at then amount end), 0)) as settled,
    ends_at as settled_at
from pooled
group by due_day, pool, account, asset, ends_at
