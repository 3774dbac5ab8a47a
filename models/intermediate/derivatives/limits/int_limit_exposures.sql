-- Each leg is summed once, under the first moment that sees it.
with periods as (
    select
        prices.trading_day,
        prices.moment as first_moment,
        legs.account,
        prices.is_premium_option,
        prices.fixed_at,
        prices.closes_at,
        money(sum(times(legs.quantity, legs.entry_value))) as entry_value,
        money(sum(times(legs.quantity, legs.morning_entry_value))) as morning_entry_value
    from {{ ref('int_position_legs') }} as legs
    inner join {{ ref('int_limit_prices') }} as prices
        on
            legs.trading_day = prices.trading_day
            and legs.contract = prices.contract
            and coalesce(legs.counts_from > prices.previous_cutoff, true)
            and legs.counts_from <= prices.cutoff
    where prices.is_limit_moment
    group by
        prices.trading_day, prices.moment, legs.account, prices.is_premium_option, prices.fixed_at, prices.closes_at
),

seen as (
    select
        moments.moment, periods.account, periods.is_premium_option, periods.fixed_at, periods.closes_at,
        periods.entry_value, periods.morning_entry_value
    from periods
    inner join {{ ref('int_limit_moments') }} as moments
        on periods.trading_day = moments.trading_day and periods.first_moment <= moments.moment
    union all
    select moment, account, is_premium_option, fixed_at, closes_at, entry_value, morning_entry_value
    from {{ ref('int_withdrawal_positions') }}
    where not is_limit_moment
),

-- The tick value changes at the fixing.
entries as (
    select
        moment,
        account,
        is_premium_option,
        coalesce(closes_at <= moment, false) as has_expired,
        case when moment >= fixed_at then entry_value else morning_entry_value end as cost
    from seen
),

-- An expired contract's legs include the one that closed it, so what they cost is its loss.
costs as (
    select
        moment,
        account,
        money(sum(cost)) as cost,
        money(-sum(case when has_expired then cost end)) as vm_reserve,
        money(-sum(case when is_premium_option and not has_expired then cost end)) as unbooked_premium
    from entries
    group by moment, account
),

valued as (
    select
        held.moment,
        held.account,
        money(sum(times(held.quantity, prices.latest_value))) as market_value,
        money(sum(case when prices.is_premium_option then times(held.quantity, prices.latest_value) end))
            as net_option_value
    from {{ ref('int_limit_positions') }} as held
    inner join {{ ref('int_limit_prices') }} as prices
        on held.moment = prices.moment and held.contract = prices.contract
    group by held.moment, held.account
)

select
    costs.moment,
    costs.account,
    costs.vm_reserve,
    costs.unbooked_premium,
    valued.net_option_value,
    money(coalesce(valued.market_value, 0) - coalesce(costs.cost, 0)) as closing_result
from costs
left join valued on costs.moment = valued.moment and costs.account = valued.account
