{{ attach_to('balances') }}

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
    select trading_day, previous_trading_day, 'settlement' as session from {{ ref('int_days') }}
    where is_past_settlement
    union all
    select trading_day, previous_trading_day, 'mtm' as session from {{ ref('int_days') }}
    where is_cleared
),

expected as (
    select
        sessions.trading_day,
        sessions.session,
        closes.account,
        closes.amount_end as amount_beg,
        closes.amount_end
    from closes
    inner join sessions on closes.trading_day = sessions.previous_trading_day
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
