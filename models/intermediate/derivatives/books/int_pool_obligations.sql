with days as (
    select trading_day from {{ ref('int_days') }}
    where is_past_settlement
),

pools as (
    select distinct
        days.trading_day,
        coalesce(accounts.settlement_code, left(accounts.account, 2)) as settlement_code
    from {{ effective(ref('stg_accounts'), ['account']) }} as accounts
    inner join days on in_force(accounts.valid_from, accounts.valid_to, days.trading_day)
    where accounts.pool = 'unified'
)

select
    days.trading_day as settle_day,
    obligations.obligation_id,
    obligations.settlement_code,
    obligations.amount,
    pools.settlement_code is not null as is_unified,
    obligations.source_file,
    obligations.source_line
from {{ ref('stg_pool_obligations') }} as obligations
inner join {{ ref('int_calendar') }} as calendar on obligations.settle_day = calendar.calendar_date
inner join days on calendar.settlement_day = days.trading_day
left join pools on days.trading_day = pools.trading_day and obligations.settlement_code = pools.settlement_code
