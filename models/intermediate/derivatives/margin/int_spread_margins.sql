-- Opposite futures in one group block only the larger side: the margin of the longs, or that of the shorts.
-- A group with options is only counted here; int_scenario_margins gives its margin.
with sides as (
    select
        trading_day,
        moment,
        account,
        margin_group,
        count(*) as contracts,
        bool_or(is_scenario_option) as has_options,
        money(sum(case when quantity > 0 then gross_margin else 0 end)) as longs_margin,
        money(sum(case when quantity < 0 then gross_margin else 0 end)) as shorts_margin
    from {{ ref('int_offset_holdings') }}
    group by trading_day, moment, account, margin_group
    having count(*) > 1
)

select
    *,
    money(longs_margin + shorts_margin) as gross_margin,
    case when not has_options then greatest(longs_margin, shorts_margin) end as margin
from sides
