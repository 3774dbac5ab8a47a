-- What counts towards free money before it is booked: the result of contracts that have expired today, the value of
-- premium options, and the premium on today's trades in them. No other contract is looked at.
with held as (
    select
        prices.moment,
        legs.account,
        prices.is_premium_option,
        prices.fixed_at,
        prices.closes_at,
        times(legs.quantity, prices.latest_value) as market_value,
        times(legs.quantity, legs.entry_value) as entry_value,
        times(legs.quantity, legs.morning_entry_value) as morning_entry_value
    from {{ ref('int_position_legs') }} as legs
    inner join {{ ref('int_limit_prices') }} as prices
        on
            legs.trading_day = prices.trading_day
            and legs.contract = prices.contract
            and legs.counts_from <= prices.cutoff
    where prices.is_limit_moment and (prices.is_premium_option or prices.closes_at <= prices.moment)
    union all
    select
        positions.moment,
        positions.account,
        positions.is_premium_option,
        positions.fixed_at,
        positions.closes_at,
        times(positions.quantity, prices.latest_value) as market_value,
        positions.entry_value,
        positions.morning_entry_value
    from {{ ref('int_withdrawal_positions') }} as positions
    left join {{ ref('int_limit_prices') }} as prices
        on positions.moment = prices.moment and positions.contract = prices.contract
    where not positions.is_limit_moment
),

-- The tick value changes at the fixing.
costed as (
    select
        *,
        coalesce(closes_at <= moment, false) as has_expired,
        case when moment >= fixed_at then entry_value else morning_entry_value end as cost
    from held
)

-- An expired contract's legs include the one that closed it, so what they cost is its loss.
select
    moment,
    account,
    money(-sum(case when has_expired then cost end)) as vm_reserve,
    money(-sum(case when is_premium_option and not has_expired then cost end)) as unbooked_premium,
    money(sum(case when is_premium_option then market_value end)) as net_option_value
from costed
group by moment, account
