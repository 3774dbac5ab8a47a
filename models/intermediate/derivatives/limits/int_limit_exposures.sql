with held as (
    select
        prices.moment,
        legs.account,
        legs.contract,
        {{ whole('sum(legs.quantity)') }} as quantity,
        {{ whole("sum(case when legs.origin = 'technical' and legs.counts_from = prices.closes_at then legs.quantity end)") }}
            as closed,
        {{ total(times(
            'legs.quantity', 'case when prices.is_rate_fixed then legs.entry_value else legs.morning_entry_value end'
        )) }} as entry_value
    from {{ ref('int_position_legs') }} as legs
    inner join {{ ref('int_limit_prices') }} as prices
        on legs.trading_day = prices.trading_day and legs.contract = prices.contract and legs.counts_from <= prices.cutoff
    where legs.account <> 'MARKET'
    group by prices.moment, legs.account, legs.contract
),

valued as (
    select
        held.moment,
        held.account,
        prices.has_expired,
        prices.is_premium_option,
        held.entry_value,
        case when held.quantity = 0 then 0 else {{ times('held.quantity', 'prices.latest_value') }} end as market_value,
        case
            when prices.is_premium_option and held.quantity > 0 then 0
            else {{ times('abs(held.quantity)', 'prices.margin_rate') }}
        end as initial_margin,
        case
            when prices.is_premium_option and held.closed < 0 then 0
            else {{ times('abs(held.closed)', 'prices.margin_rate') }}
        end as released_margin
    from held
    inner join {{ ref('int_limit_prices') }} as prices on held.moment = prices.moment and held.contract = prices.contract
)

select
    moment,
    account,
    {{ total('initial_margin') }} as initial_margin,
    {{ total('released_margin') }} as released_margin,
    {{ total('case when has_expired then -entry_value end') }} as vm_reserve,
    {{ total('case when is_premium_option then market_value end') }} as net_option_value,
    {{ total('case when is_premium_option and not has_expired then -entry_value end') }} as unbooked_premium,
    {{ total('market_value - entry_value') }} as rmt_vm
from valued
group by moment, account
