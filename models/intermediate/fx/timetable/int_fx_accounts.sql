with days as (
    select * from {{ ref('int_fx_days') }}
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

seen as (
    select
        cast(traded_at as date) as trading_day,
        buyer as account
    from {{ ref('stg_fx_trades') }}
    where status is null
    union
    select
        cast(traded_at as date) as trading_day,
        seller as account
    from {{ ref('stg_fx_trades') }}
    where status is null
    union
    select
        cast(placed_at as date) as trading_day,
        account
    from {{ ref('stg_fx_orders') }}
    union
    select
        trading_day,
        account
    from {{ ref('stg_fx_surcharges') }}
    union
    select
        trading_day,
        member as account
    from {{ ref('int_fx_instructions') }}
    union
    select
        trading_day,
        member as account
    from {{ ref('stg_fx_document_requests') }}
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
    seen.account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
    and not exists (
        select 1 from listed
        where listed.trading_day = seen.trading_day
    )
