-- What one long contract gains in each of 11 scenarios, from a fall by its future's long margin to a rise by the
-- short margin. An option is valued by Black's formula at that price, with its volatility lower, the same and higher.
with steps as (
    select {{ series(-5, 5) }} as step
),

moves as (
    select
        futures.*,
        steps.step,
        money(steps.step * 0.2 * case when steps.step > 0 then futures.short_margin else futures.long_margin end)
            as gain
    from {{ ref('int_future_margins') }} as futures
    cross join steps
),

options as (
    select
        options.trading_day,
        options.contract,
        moves.contract as leg,
        moves.step,
        case options.option_type when 'call' then 1 else -1 end as direction,
        cast(options.strike as double) as strike,
        cast(options.point_value as double) as point_value,
        cast(moves.settlement_price as double) as price,
        greatest(moves.settlement_price + cast(moves.gain as double) / moves.point_value, moves.tick_size)
            as moved_price,
        cast(options.volatility_pct as double) / 100
        * sqrt(cast(days_between(options.trading_day, options.expiry_date) as double) / days.days_in_year) as deviation,
        cast(moves.volatility_shift_pct as double) / 100 as shift
    from {{ ref('int_contract_days') }} as options
    inner join {{ ref('int_days') }} as days on options.trading_day = days.trading_day
    inner join moves on options.trading_day = moves.trading_day and options.underlying = moves.contract
    where
        options.kind = 'margined_option'
        and options.expiry_date > options.trading_day
        and options.volatility_pct is not null
        and options.point_value is not null
        and moves.settlement_price is not null
        and moves.point_value > 0
),

valued as (
    select
        *,
        money(black(direction, price, strike, deviation) * point_value) as value_now,
        money(black(direction, moved_price, strike, deviation * (1 - shift)) * point_value) as value_if_lower,
        money(black(direction, moved_price, strike, deviation) * point_value) as value_if_same,
        money(black(direction, moved_price, strike, deviation * (1 + shift)) * point_value) as value_if_higher
    from options
)

select
    trading_day,
    contract,
    leg,
    step,
    money(value_if_lower - value_now) as gain_if_lower,
    money(value_if_same - value_now) as gain_if_same,
    money(value_if_higher - value_now) as gain_if_higher
from valued
union all
select
    trading_day,
    contract,
    contract as leg,
    step,
    gain as gain_if_lower,
    gain as gain_if_same,
    gain as gain_if_higher
from moves
