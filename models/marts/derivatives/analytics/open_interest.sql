-- Every open contract has a long and a short side, and is counted once. In a member's book the rest of the market
-- holds whatever the accounts' longs and shorts differ by, so the count is the larger of the two.
with sides as (
    select
        trading_day,
        contract,
        sum(greatest(pos_end, 0)) as longs,
        sum(greatest(-pos_end, 0)) as shorts,
        greatest(sum(greatest(pos_beg, 0)), sum(greatest(-pos_beg, 0))) as open_before
    from {{ ref('positions') }}
    group by trading_day, contract
)

select
    trading_day,
    contract,
    cast(greatest(longs, shorts) as bigint) as open_interest,
    cast(greatest(longs, shorts) - open_before as bigint) as change,
    cast(longs as bigint) as long_positions,
    cast(shorts as bigint) as short_positions
from sides
