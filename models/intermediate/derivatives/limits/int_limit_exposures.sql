with prices as (
    select * from {{ ref('int_limit_prices') }}
),

held as (
    select
        prices.moment,
        positions.account,
        prices.is_premium_option,
        prices.latest_value,
        prices.margin_rate,
        case prices.standard_moment
            when 'day_fixing' then positions.pos_at_day_fixing
            when 'evening_fixing' then positions.pos_at_evening_fixing
            when 'settlement_session' then positions.pos_at_settlement_session
            when 'mtm_session' then positions.pos_end
        end as quantity
    from {{ ref('int_positions') }} as positions
    inner join prices on positions.trading_day = prices.trading_day and positions.contract = prices.contract
    union all
    select
        prices.moment,
        legs.account,
        prices.is_premium_option,
        prices.latest_value,
        prices.margin_rate,
        cast(sum(legs.quantity) as bigint) as quantity
    from {{ ref('int_position_legs') }} as legs
    inner join prices
        on
            legs.trading_day = prices.trading_day
            and legs.contract = prices.contract
            and legs.counts_from <= prices.cutoff
    where prices.standard_moment is null
    group by
        prices.moment, legs.account, legs.contract, prices.is_premium_option, prices.latest_value, prices.margin_rate
),

valued as (
    select
        moment,
        account,
        money(coalesce(sum(times(quantity, latest_value)), 0)) as market_value,
        money(coalesce(sum(case when is_premium_option then times(quantity, latest_value) end), 0))
            as net_option_value,
        money(coalesce(sum(times(case when is_premium_option and quantity > 0 then 0 else abs(quantity) end, margin_rate)), 0))
            as initial_margin
    from held
    where quantity <> 0
    group by moment, account
),

closed as (
    select
        prices.moment,
        trades.account,
        prices.is_premium_option,
        prices.margin_rate,
        sum(trades.quantity) as quantity
    from {{ ref('int_technical_trades') }} as trades
    inner join prices
        on
            trades.contract = prices.contract
            and trades.booked_at = prices.closes_at
            and trades.booked_at <= prices.moment
    group by prices.moment, trades.account, trades.contract, prices.is_premium_option, prices.margin_rate
),

released as (
    select
        moment,
        account,
        money(coalesce(sum(times(abs(quantity), margin_rate)), 0)) as released_margin
    from closed
    where not is_premium_option or quantity > 0
    group by moment, account
)

select
    entries.moment,
    entries.account,
    coalesce(valued.initial_margin, 0) as initial_margin,
    coalesce(released.released_margin, 0) as released_margin,
    -entries.expired_entry_value as vm_reserve,
    coalesce(valued.net_option_value, 0) as net_option_value,
    -entries.premium_entry_value as unbooked_premium,
    money(coalesce(valued.market_value, 0) - entries.entry_value) as rmt_vm
from {{ ref('int_limit_entry_values') }} as entries
left join valued on entries.moment = valued.moment and entries.account = valued.account
left join released on entries.moment = released.moment and entries.account = released.account
