{{ attach_to('balances') }}

-- Cash plus registers, over all accounts, moves only by what comes from or goes to someone outside them.
with totals as (
    select
        trading_day,
        sum(amount_end + vm_mtm + premium_mtm + charges_mtm) as amount
    from {{ ref('balances') }}
    where session = 'mtm'
    group by trading_day
    union all
    select
        book_start.opening_day as trading_day,
        sum(opening.cash + opening.vm + opening.premium + opening.charges) as amount
    from {{ ref('int_opening_balances') }} as opening
    cross join {{ ref('int_start') }} as book_start
    group by book_start.opening_day
),

change as (
    select
        days.trading_day,
        'all accounts' as account,
        case when totals.trading_day = days.trading_day then totals.amount else -totals.amount end as amount
    from {{ ref('int_days') }} as days
    inner join totals on totals.trading_day in (days.trading_day, days.previous_trading_day)
    where days.is_cleared
),

from_outside as (
    select
        days.trading_day,
        'all accounts' as account,
        movements.amount
    from {{ ref('stg_cash_movements') }} as movements
    inner join {{ ref('int_days') }} as days
        on
            cast(movements.moved_at as date) > days.previous_trading_day
            and cast(movements.moved_at as date) <= days.trading_day
    where days.is_cleared
    union all
    select
        legs.trading_day,
        'all accounts' as account,
        -legs.amount as amount
    from {{ ref('journal') }} as legs
    inner join {{ ref('int_days') }} as days on legs.trading_day = days.trading_day
    where
        days.is_cleared
        and legs.market in ('derivatives', 'ofz')
        and legs.ledger in ('cash', 'vm', 'premium', 'charges')
        and legs.account in ('CLEARING_HOUSE', 'MARKET')
)

{{ gaps('from_outside', 'change', ['trading_day', 'account'], ['amount']) }}
