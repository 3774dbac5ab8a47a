{%- set standard_moments = ['day_fixing', 'evening_fixing', 'settlement_session'] -%}

-- Grouping by account and contract is the dearest step of a night, so this one pass serves the limits too.
with totals as (
    select
        legs.trading_day,
        legs.account,
        legs.contract,
        cast(sum(legs.carried_quantity) as bigint) as pos_beg,
        {% for moment in standard_moments %}
            cast(sum(case when legs.counts_from <= days.{{ moment }}_at then legs.quantity else 0 end) as bigint)
                as pos_at_{{ moment }},
        {% endfor %}
        cast(sum(legs.quantity) as bigint) as pos_end,
        money(coalesce(sum(legs.vm), 0)) as vm,
        money(coalesce(sum(legs.funding), 0)) as funding,
        money(coalesce(sum(legs.premium), 0)) as premium,
        money(coalesce(sum(legs.exchange_fee), 0)) as exchange_fee,
        money(coalesce(sum(legs.clearing_fee), 0)) as clearing_fee
    from {{ ref('int_position_legs') }} as legs
    inner join {{ ref('int_days') }} as days on legs.trading_day = days.trading_day
    group by legs.trading_day, legs.account, legs.contract
)

select
    totals.*,
    times(totals.pos_beg, coalesce(prices.vm, 0)) as carried_vm,
    times(totals.pos_beg, coalesce(prices.funding, 0)) as carried_funding
from totals
left join {{ ref('int_price_values') }} as prices
    on totals.trading_day = prices.trading_day and totals.contract = prices.contract and prices.is_previous_price
