-- The accounts of a day are those listed. If none is, each that the day's inputs name is its own member and code.
with days as (
    select * from {{ ref('int_fx_run_days') }}
),

listed as (
    select
        days.trading_day,
        accounts.account,
        coalesce(accounts.member, accounts.account) as member,
        coalesce(accounts.settlement_code, accounts.member, accounts.account) as settlement_code
    from days
    inner join {{ effective(ref('stg_fx_accounts'), ['account']) }} as accounts
        on in_force(accounts.valid_from, accounts.valid_to, days.trading_day)
),

mentions as (
    select traded_at as seen_at, buyer as account from {{ ref('stg_fx_trades') }}
    where status is null
    union all
    select traded_at as seen_at, seller as account from {{ ref('stg_fx_trades') }}
    where status is null
    union all
    select placed_at as seen_at, account from {{ ref('stg_fx_orders') }}
    union all
    select cast(trading_day as timestamp) as seen_at, account from {{ ref('stg_fx_surcharges') }}
    union all
    select cast(trading_day as timestamp) as seen_at, member as account from {{ ref('int_fx_instructions') }}
    union all
    select cast(trading_day as timestamp) as seen_at, member as account from {{ ref('stg_fx_document_requests') }}
),

seen as (
    select cast(seen_at as date) as trading_day, account, min(seen_at) as first_seen_at
    from mentions
    group by cast(seen_at as date), account
)

select * from listed
union all
select
    seen.trading_day,
    seen.account,
    seen.account as member,
    seen.account as settlement_code
from seen
inner join days on seen.trading_day = days.trading_day
where
    (days.is_whole or seen.first_seen_at <= days.as_of)
    and seen.account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
    and not exists (
        select 1 from listed
        where listed.trading_day = seen.trading_day
    )
