-- What one long contract gains under each price shock. A future's price moves by the shock's percentage.
-- An option's price moves by as much as Black's formula does when its underlying moves, and stays at or above zero.
-- With no volatility, that is the change in its intrinsic value.
with shocks as (
    select * from {{ effective(ref('stg_stress_shocks'), ['shock', 'asset']) }} as versions
),

-- An option moves with the asset of its underlying contract, if it has one.
contracts as (
    select
        contracts.trading_day,
        contracts.contract,
        contracts.is_option,
        contracts.option_type,
        contracts.strike,
        contracts.expiry_date,
        contracts.point_value,
        contracts.settlement_price,
        contracts.underlying_price,
        contracts.volatility_pct,
        coalesce(underlyings.asset, contracts.asset) as moves_with
    from {{ ref('int_contract_days') }} as contracts
    left join {{ ref('int_contract_days') }} as underlyings
        on
            contracts.is_option
            and contracts.trading_day = underlyings.trading_day
            and contracts.underlying = underlyings.contract
    where contracts.is_cleared and contracts.settlement_price is not null
),

-- An asset's own row wins over the row for every asset.
moved as (
    select
        contracts.*,
        shocks.shock,
        case shocks.direction when 'down' then -shocks.move_pct else shocks.move_pct end as move_pct,
        row_number() over (
            partition by contracts.trading_day, contracts.contract, shocks.shock order by shocks.asset nulls last
        ) as preference
    from contracts
    inner join shocks
        on
            contracts.moves_with = coalesce(shocks.asset, contracts.moves_with)
            and in_force(shocks.valid_from, shocks.valid_to, contracts.trading_day)
),

terms as (
    select
        moved.*,
        case moved.option_type when 'call' then 1 else -1 end as direction,
        cast(moved.underlying_price as double) as price_before,
        moved.underlying_price + abs(moved.underlying_price) * cast(moved.move_pct as double) / 100 as price_after,
        cast(coalesce(moved.volatility_pct, 0) as double) / 100 * sqrt(
            cast(greatest(days_between(moved.trading_day, moved.expiry_date), 0) as double) / days.days_in_year
        ) as deviation
    from moved
    inner join {{ ref('int_days') }} as days on moved.trading_day = days.trading_day
    where moved.preference = 1 and moved.move_pct <> 0
),

repriced as (
    select
        *,
        case
            when not is_option
                then round_price(settlement_price + round_price(percent_of(abs(settlement_price), move_pct)))
            when underlying_price is null or strike is null then settlement_price
            else round_price(greatest(
                settlement_price
                + black(direction, price_after, strike, deviation) - black(direction, price_before, strike, deviation),
                0
            ))
        end as shocked_price
    from terms
)

select
    trading_day,
    shock,
    contract,
    moves_with,
    move_pct,
    shocked_price,
    money(contract_value(shocked_price, point_value) - contract_value(settlement_price, point_value)) as gain
from repriced
