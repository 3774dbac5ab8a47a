-- What an account would gain by closing everything at the latest prices: the value of what it holds, less what that
-- cost. The tick value changes at the fixing, and the cost with it.
with totals as (
    select
        prices.moment,
        legs.account,
        sum(times(legs.quantity, prices.latest_value)) as market_value,
        sum(times(
            legs.quantity,
            case when prices.moment >= prices.fixed_at then legs.entry_value else legs.morning_entry_value end
        )) as cost
    from {{ ref('int_position_legs') }} as legs
    inner join {{ ref('int_limit_prices') }} as prices
        on
            legs.trading_day = prices.trading_day
            and legs.contract = prices.contract
            and legs.counts_from <= prices.cutoff
    where prices.is_limit_moment
    group by prices.moment, legs.account
)

select
    moment,
    account,
    money(coalesce(market_value, 0) - coalesce(cost, 0)) as closing_result
from totals
