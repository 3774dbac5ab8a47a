with several as (
    select
        spreads.trading_day,
        spreads.account,
        spreads.margin_group,
        spreads.contracts,
        spreads.has_options,
        case
            when spreads.has_options then scenarios.worst_step
            when spreads.longs_margin >= spreads.shorts_margin then -5
            else 5
        end as worst_step,
        coalesce(scenarios.worst_loss, spreads.margin) as worst_loss,
        coalesce(scenarios.short_floor, 0) as short_floor,
        spreads.gross_margin
    from {{ ref('int_spread_margins') }} as spreads
    left join {{ ref('int_scenario_margins') }} as scenarios
        on
            spreads.trading_day = scenarios.trading_day
            and spreads.account = scenarios.account
            and spreads.margin_group = scenarios.margin_group
            and scenarios.moment is null
    where spreads.moment is null
),

-- A contract held alone is a group too, with the figures of one contract times the position.
alone as (
    select
        held.trading_day,
        held.account,
        held.margin_group,
        1 as contracts,
        held.is_scenario_option as has_options,
        held.worst_step,
        case when held.quantity > 0 then held.gross_margin else times(-held.quantity, held.short_loss) end
            as worst_loss,
        times(greatest(-held.quantity, 0), held.short_floor) as short_floor,
        held.gross_margin
    from {{ ref('int_margin_holdings') }} as held
    where
        held.moment is null
        and held.margin_group is not null
        and not exists (
            select 1 from several
            where
                several.trading_day = held.trading_day
                and several.account = held.account
                and several.margin_group = held.margin_group
        )
),

all_groups as (
    select * from several
    union all
    select * from alone
)

select
    all_groups.trading_day,
    all_groups.account,
    all_groups.margin_group,
    all_groups.contracts,
    all_groups.has_options,
    cast(cast(all_groups.worst_step as decimal(1, 0)) * 0.2 as decimal(2, 1)) as worst_scenario,
    money(all_groups.worst_loss) as worst_loss,
    money(all_groups.short_floor) as short_option_floor,
    money(greatest(all_groups.worst_loss, all_groups.short_floor)) as margin,
    all_groups.gross_margin,
    money(all_groups.gross_margin - greatest(all_groups.worst_loss, all_groups.short_floor)) as saving
from all_groups
inner join {{ ref('int_days') }} as days on all_groups.trading_day = days.trading_day
where days.is_cleared
