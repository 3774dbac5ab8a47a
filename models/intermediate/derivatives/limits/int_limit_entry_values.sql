-- Each leg is summed once, under the first moment that sees it.
with periods as (
    select
        prices.trading_day,
        prices.moment as first_moment,
        legs.account,
        prices.fixed_at,
        prices.closes_at,
        prices.is_premium_option,
        money(coalesce(sum(times(legs.quantity, legs.entry_value)), 0)) as entry_value,
        money(coalesce(sum(times(legs.quantity, legs.morning_entry_value)), 0)) as morning_entry_value
    from {{ ref('int_position_legs') }} as legs
    inner join {{ ref('int_limit_prices') }} as prices
        on
            legs.trading_day = prices.trading_day
            and legs.contract = prices.contract
            and legs.counts_from > prices.previous_cutoff
            and legs.counts_from <= prices.cutoff
    group by
        prices.trading_day, prices.moment, legs.account, prices.fixed_at, prices.closes_at, prices.is_premium_option
),

seen as (
    select
        moments.moment,
        periods.account,
        periods.is_premium_option,
        coalesce(periods.closes_at <= moments.moment, false) as has_expired,
        case
            when moments.moment >= periods.fixed_at then periods.entry_value else periods.morning_entry_value
        end as entry_value
    from periods
    inner join {{ ref('int_limit_moments') }} as moments
        on periods.trading_day = moments.trading_day and periods.first_moment <= moments.moment
)

select
    moment,
    account,
    money(coalesce(sum(entry_value), 0)) as entry_value,
    money(coalesce(sum(case when has_expired then entry_value end), 0)) as expired_entry_value,
    money(coalesce(sum(case when is_premium_option and not has_expired then entry_value end), 0)) as premium_entry_value
from seen
group by moment, account
