{{ config(materialized='view') }}

-- Every position that needs margin, with the figures of its contract. A null moment is the day's close.
with holdings as (
    select
        book_start.opening_day as trading_day,
        cast(null as timestamp) as moment,
        opening.account,
        opening.contract,
        opening.quantity,
        false as is_standard_moment
    from {{ ref('int_opening_positions') }} as opening
    cross join {{ ref('int_start') }} as book_start
    where not book_start.is_resumed
    union all
    select
        positions.trading_day,
        cast(null as timestamp) as moment,
        positions.account,
        positions.contract,
        positions.pos_end as quantity,
        true as is_standard_moment
    from {{ ref('int_positions') }} as positions
    inner join {{ ref('int_days') }} as days on positions.trading_day = days.trading_day
    where days.is_cleared and positions.pos_end <> 0
    union all
    select
        trading_day,
        moment,
        account,
        contract,
        quantity,
        is_standard_moment
    from {{ ref('int_limit_positions') }}
)

select
    holdings.*,
    rates.figures_day,
    rates.is_missing,
    rates.is_premium_option,
    rates.leg,
    rates.margin_group,
    rates.is_scenario_option,
    rates.short_floor,
    rates.short_loss,
    case when holdings.quantity > 0 then rates.long_worst_step else rates.short_worst_step end as worst_step,
    position_margin(holdings.quantity, rates.long_margin, rates.short_margin) as gross_margin
from holdings
inner join {{ ref('int_margin_rates') }} as rates
    on
        holdings.trading_day = rates.trading_day
        and holdings.contract = rates.contract
        and (holdings.moment is null) = rates.is_close
where holdings.account <> 'MARKET'
