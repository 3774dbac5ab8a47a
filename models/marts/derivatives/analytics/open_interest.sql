-- Every open contract has a long and a short side, and is counted once. In a member's book the rest of the market
-- holds whatever the accounts' longs and shorts differ by, so the count is the larger of the two.
select
    held.trading_day,
    held.contract,
    greatest(held.longs, held.shorts) as open_interest,
    greatest(held.longs, held.shorts) - greatest(held.longs_before, held.shorts_before) as change,
    held.longs as long_positions,
    held.shorts as short_positions,
    concat('derivatives:', held.contract) as instrument_key
from {{ ref('int_open_interest') }} as held
inner join {{ ref('int_derivatives_days') }} as days on held.trading_day = days.trading_day
where held.has_accounts
