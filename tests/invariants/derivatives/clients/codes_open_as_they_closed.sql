{{ attach_to('settlement_code_balances') }}

-- A settlement code opens with the cash that its accounts closed with, whichever of them have moved since.
with closes as (
    select trading_day, settlement_code, amount_end from {{ ref('balances') }}
    where session = 'mtm'
    union all
    select trading_day, settlement_code, amount_end from {{ carried('balances') }}
    where session = 'mtm'
),

closed as (
    select days.trading_day, closes.settlement_code, closes.amount_end as amount_beg
    from closes
    inner join {{ ref('int_days') }} as days on closes.trading_day = days.previous_trading_day
    where days.is_cleared
),

opened as (
    select codes.trading_day, codes.settlement_code, codes.amount_beg
    from {{ ref('settlement_code_balances') }} as codes
    cross join {{ ref('int_start') }} as book_start
    where codes.session = 'mtm' and (book_start.is_resumed or codes.trading_day > book_start.first_day)
)

{{ gaps('closed', 'opened', ['trading_day', 'settlement_code'], ['amount_beg']) }}
