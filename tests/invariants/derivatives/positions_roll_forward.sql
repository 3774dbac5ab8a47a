{{ attach_to('positions') }}

-- A day opens with what the day before closed with.
with closed as (
    select
        days.trading_day,
        positions.account,
        positions.contract,
        positions.pos_end as quantity
    from {{ ref('positions') }} as positions
    inner join {{ ref('int_days') }} as days on positions.trading_day = days.previous_trading_day
    where days.is_cleared
    union all
    select
        days.trading_day,
        opening.account,
        opening.contract,
        opening.quantity
    from {{ ref('int_opening_positions') }} as opening
    cross join {{ ref('int_start') }} as book_start
    inner join {{ ref('int_derivatives_days') }} as days on book_start.first_day = days.trading_day
    where opening.account <> 'MARKET'
),

opened as (
    select
        trading_day,
        account,
        contract,
        pos_beg as quantity
    from {{ ref('positions') }}
    where pos_beg is distinct from 0
)

{{ gaps('closed', 'opened', ['trading_day', 'account', 'contract'], ['quantity']) }}
