{{ config(materialized='ephemeral') }}

-- A settlement code pays or receives one net amount in each session. In the unified pool that amount also holds
-- its stock-market obligations, and its variation margin is handed over to the stock market in the morning.
with parts as (
    select
        transfers.settle_day,
        accounts.settlement_code,
        accounts.pool,
        transfers.kind,
        transfers.amount
    from {{ ref('int_settlement_transfers') }} as transfers
    inner join {{ ref('int_account_days') }} as accounts
        on transfers.settle_day = accounts.trading_day and transfers.account = accounts.account
    union all
    select
        settle_day,
        settlement_code,
        'unified' as pool,
        'stock_market' as kind,
        amount
    from {{ ref('int_pool_obligations') }}
)

select
    parts.settle_day,
    parts.settlement_code,
    parts.pool,
    money(sum(case when parts.kind = 'vm' then parts.amount else 0 end)) as vm,
    money(sum(case when parts.kind = 'premium' then parts.amount else 0 end)) as premium,
    money(sum(case when parts.kind = 'charges' then parts.amount else 0 end)) as charges,
    money(sum(case when parts.kind = 'stock_market' then parts.amount else 0 end)) as stock_market,
    money(sum(parts.amount)) as amount,
    case when parts.pool = 'unified' then days.pool_handover_at end as handed_over_at,
    days.settlement_session_at as settles_at
from parts
inner join {{ ref('int_days') }} as days on parts.settle_day = days.trading_day
group by parts.settle_day, parts.settlement_code, parts.pool, days.pool_handover_at, days.settlement_session_at
