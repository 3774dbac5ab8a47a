-- The margin of a group with options. A leg is a future and the options on it; its loss in a scenario is its worst
-- over the three volatilities, and never below zero. The group blocks its largest sum of losses in one scenario,
-- and at least a floor for each option that a leg is short on balance.
-- The scenarios, numbered 0 to 10, are columns here: as rows they would multiply every position by 11.
with gains as (
    select
        trading_day,
        {% for n in range(11) %}
            max(case when step + 5 = {{ n }} then gain_if_lower end) as lower_{{ n }},
            max(case when step + 5 = {{ n }} then gain_if_same end) as same_{{ n }},
            max(case when step + 5 = {{ n }} then gain_if_higher end) as higher_{{ n }},
        {% endfor %}
        contract
    from {{ ref('int_margin_scenarios') }}
    group by trading_day, contract
),

legs as (
    select
        held.trading_day,
        held.moment,
        held.account,
        held.margin_group,
        {% for n in range(11) %}
            money(-least(
                sum(times(held.quantity, gains.lower_{{ n }})),
                sum(times(held.quantity, gains.same_{{ n }})),
                sum(times(held.quantity, gains.higher_{{ n }})),
                0
            )) as loss_{{ n }},
        {% endfor %}
        greatest(-sum(times(held.quantity, held.short_floor)), 0) as short_floor,
        sum(held.gross_margin) as gross_margin
    from {{ ref('int_offset_holdings') }} as held
    inner join {{ ref('int_spread_margins') }} as spreads
        on
            held.trading_day = spreads.trading_day
            and held.moment is not distinct from spreads.moment
            and held.account = spreads.account
            and held.margin_group = spreads.margin_group
    inner join gains on held.figures_day = gains.trading_day and held.contract = gains.contract
    where spreads.has_options
    group by held.trading_day, held.moment, held.account, held.margin_group, held.leg
),

sums as (
    select
        trading_day,
        moment,
        account,
        margin_group,
        {% for n in range(11) %}
            sum(loss_{{ n }}) as loss_{{ n }},
        {% endfor %}
        money(sum(short_floor)) as short_floor,
        money(sum(gross_margin)) as gross_margin
    from legs
    group by trading_day, moment, account, margin_group
),

worst as (
    select
        *,
        money(greatest(loss_0, loss_1, loss_2, loss_3, loss_4, loss_5, loss_6, loss_7, loss_8, loss_9, loss_10))
            as worst_loss
    from sums
)

select
    trading_day,
    moment,
    account,
    margin_group,
    gross_margin,
    case worst_loss
        {% for n in range(11) %}
            when loss_{{ n }} then {{ n }} - 5
        {% endfor %}
    end as worst_step,
    worst_loss,
    short_floor,
    greatest(worst_loss, short_floor) as margin
from worst
