-- Each session starts from the previous close, and ends where its own movements lead.
with closes as (
    select
        trading_day,
        account,
        amount_end
    from {{ ref('balances') }}
    where session = 'mtm'
    union all
    select
        book_start.opening_day as trading_day,
        opening.account,
        opening.cash as amount_end
    from {{ ref('int_opening_balances') }} as opening
    cross join {{ ref('int_start') }} as book_start
),

sessions as (
    select 'settlement' as session
    union all
    select 'mtm' as session
),

expected as (
    select
        days.trading_day,
        sessions.session,
        closes.account,
        closes.amount_end as amount_beg,
        closes.amount_end
    from closes
    cross join sessions
    inner join {{ ref('int_days') }} as days on closes.trading_day = days.previous_trading_day
    where days.is_cleared
    union all
    select
        trading_day,
        session,
        account,
        0 as amount_beg,
        vm + premium + charges + in_out_netto as amount_end
    from {{ ref('balances') }}
)

{{ gaps('expected', ref('balances'), ['trading_day', 'session', 'account'], ['amount_beg', 'amount_end']) }}
