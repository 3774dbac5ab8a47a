select
    days.trading_day,
    book.book,
    case when book.first_market_day <= days.trading_day then book.first_market_day end as first_market_day,
    days.previous_trading_day,
    days.is_settlement_day,
    days.next_settlement_day,
    days.settlement_session_at,
    days.mtm_session_at
from {{ ref('int_days') }} as days
cross join {{ ref('int_book') }} as book
where days.is_cleared
