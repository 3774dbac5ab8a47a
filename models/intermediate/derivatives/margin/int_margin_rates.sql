-- The margin of one contract held alone, long and short. Off portfolio margin it is the given rate on both sides,
-- and nothing for a long premium option. During a day, portfolio margin keeps the figures of the previous close.
-- The opening state takes the first day's rate if it has none of its own. A missing rate is zero here, and refused.
with scenario_losses as (
    select
        *,
        greatest(-gain_if_lower, -gain_if_same, -gain_if_higher, 0) as long_loss,
        greatest(gain_if_lower, gain_if_same, gain_if_higher, 0) as short_loss
    from {{ ref('int_margin_scenarios') }}
    where contract <> leg
),

-- A hundredth of a kopeck a step makes the lowest of equal scenarios the worst.
option_losses as (
    select
        trading_day,
        contract,
        leg,
        max(long_loss) as long_loss,
        max(short_loss) as short_loss,
        max_by(step, long_loss - step * 0.0001) as long_worst_step,
        max_by(step, short_loss - step * 0.0001) as short_worst_step
    from scenario_losses
    group by trading_day, contract, leg
),

options as (
    select
        option_losses.*,
        futures.margin_group,
        futures.margin_source = 'missing' as is_missing,
        money(percent_of(futures.short_margin, futures.short_option_floor_pct)) as short_floor
    from option_losses
    inner join {{ ref('int_future_margins') }} as futures
        on option_losses.trading_day = futures.trading_day and option_losses.leg = futures.contract
),

portfolio as (
    select
        trading_day,
        contract,
        contract as leg,
        margin_group,
        margin_source,
        margin_source = 'missing' as is_missing,
        long_margin,
        short_margin,
        short_margin as short_loss,
        0 as short_floor,
        -5 as long_worst_step,
        5 as short_worst_step
    from {{ ref('int_future_margins') }}
    union all
    select
        trading_day,
        contract,
        leg,
        margin_group,
        'scenarios' as margin_source,
        is_missing,
        long_loss as long_margin,
        greatest(short_loss, short_floor) as short_margin,
        short_loss,
        short_floor,
        long_worst_step,
        short_worst_step
    from options
),

occasions as (
    select
        trading_day,
        true as is_close,
        trading_day as figures_day
    from {{ ref('int_days') }}
    union all
    select
        trading_day,
        false as is_close,
        previous_trading_day as figures_day
    from {{ ref('int_days') }}
),

contracts as (
    select
        today.trading_day,
        today.contract,
        today.kind,
        coalesce(today.initial_margin, first_day.initial_margin) as initial_margin
    from {{ ref('int_contract_days') }} as today
    left join {{ ref('int_contract_days') }} as first_day
        on
            today.day_role = 'opening'
            and today.trading_day = first_day.previous_trading_day
            and today.contract = first_day.contract
)

select
    contracts.trading_day,
    occasions.is_close,
    occasions.figures_day,
    contracts.contract,
    portfolio.leg,
    portfolio.margin_group,
    coalesce(portfolio.leg <> contracts.contract, false) as is_scenario_option,
    coalesce(portfolio.margin_source, case when contracts.initial_margin is null then 'missing' else 'given' end)
        as margin_source,
    coalesce(portfolio.is_missing, contracts.initial_margin is null) as is_missing,
    contracts.kind = 'premium_option' as is_premium_option,
    money(case
        when contracts.kind = 'premium_option' then 0
        else coalesce(portfolio.long_margin, contracts.initial_margin, 0)
    end) as long_margin,
    money(coalesce(portfolio.short_margin, contracts.initial_margin, 0)) as short_margin,
    money(coalesce(portfolio.short_floor, 0)) as short_floor,
    portfolio.short_loss,
    portfolio.long_worst_step,
    portfolio.short_worst_step
from contracts
inner join occasions on contracts.trading_day = occasions.trading_day
left join portfolio
    on
        occasions.figures_day = portfolio.trading_day
        and contracts.contract = portfolio.contract
        and (not portfolio.is_missing or contracts.initial_margin is null)
