-- A book is a member's book from the first day on which the rest of the market takes a side in it.
with market_days as (
    select dates.trading_day
    from {{ ref('int_trade_dates') }} as dates
    inner join {{ ref('int_days') }} as days on dates.trading_day = days.trading_day
    where dates.first_market_side_at <= coalesce(days.as_of, dates.first_market_side_at)
    union
    select trading_day from {{ ref('int_position_transfers') }}
    where account = 'MARKET'
    union
    select book_start.first_day as trading_day
    from {{ ref('int_opening_positions') }} as opening
    cross join {{ ref('int_start') }} as book_start
    where opening.account = 'MARKET'
    {% if 'ofz' in markets() %}
        union
        select book_start.first_day as trading_day
        from {{ ref('int_ofz_opening_lots') }} as opening
        cross join {{ ref('int_start') }} as book_start
        where not book_start.is_resumed
        group by book_start.first_day, opening.contract, opening.issue
        having sum(case when opening.side = 'buy' then opening.lots else -opening.lots end) <> 0
    {% endif %}
),

-- Once a book has met the market it stays a member's book, whatever the window shows.
evidence as (
    select market_days.trading_day
    from market_days
    inner join {{ ref('int_days') }} as days on market_days.trading_day = days.trading_day
    where days.is_cleared or days.as_of is not null
    union all
    select first_market_day as trading_day from {{ carried('clearing_sessions') }}
),

earliest as (
    select min(trading_day) as first_market_day from evidence
)

select
    earliest.first_market_day,
    coalesce(
        run_window.chosen_book, case when earliest.first_market_day is null then 'market' else 'member' end
    ) as book
from earliest
cross join {{ ref('int_derivatives_window') }} as run_window
