-- An account that moves to another settlement code takes along its cash and registers of the previous close.
-- Each move is two rows: what leaves the old code, and what reaches the new one.
with moves as (
    select
        today.trading_day,
        today.account,
        yesterday.settlement_code as old_code,
        today.settlement_code as new_code,
        yesterday.amount_end,
        yesterday.vm_unpaid,
        yesterday.premium_unpaid,
        yesterday.charges_unpaid
    from {{ ref('int_account_closes') }} as today
    inner join {{ ref('int_days') }} as days on today.trading_day = days.trading_day
    inner join {{ ref('int_account_closes') }} as yesterday
        on days.previous_trading_day = yesterday.trading_day and today.account = yesterday.account
    cross join {{ ref('int_start') }} as book_start
    where
        today.settlement_code <> yesterday.settlement_code
        and (days.is_cleared or days.as_of is not null)
        and (book_start.is_resumed or days.trading_day > book_start.first_day)
)

select
    moves.trading_day,
    moves.account,
    case when sides.direction < 0 then moves.old_code else moves.new_code end as settlement_code,
    times(sides.direction, moves.amount_end) as cash,
    times(sides.direction, moves.vm_unpaid) as vm,
    times(sides.direction, moves.premium_unpaid) as premium,
    times(sides.direction, moves.charges_unpaid) as charges
from moves
cross join (values (-1), (1)) as sides (direction)
