-- What an account would gain by closing everything at the latest prices: the value of what it holds, less what that
-- cost. The tick value changes at the fixing, and the cost with it.
with valued as (
    select
        prices.moment,
        legs.account,
        legs.quantity,
        prices.latest_value,
        case when prices.moment >= prices.fixed_at then legs.entry_value else legs.morning_entry_value end as cost
    from {{ ref('int_position_legs') }} as legs
    inner join {{ ref('int_limit_prices') }} as prices
        on
            legs.trading_day = prices.trading_day
            and legs.contract = prices.contract
            and legs.counts_from <= prices.cutoff
    where prices.is_limit_moment
)

select
    moment,
    account,
    money(sum(times(quantity, gain(coalesce(cost, 0), coalesce(latest_value, 0))))) as closing_result
from valued
group by moment, account
