{# What a position adds to the Single Limit, rounded once. `price` and `risk_rate_pct` must be in scope. #}
{% macro limit_value(position) -%}
    coalesce({{ percent_of(
        exact_product(position, 'price'),
        'case when ' ~ position ~ ' < 0 then 100 + risk_rate_pct else 100 - risk_rate_pct end'
    ) }}, 0)
{%- endmacro %}

{# round(amount x rate / 100 x days / days_in_year, 2), rounded once. #}
{% macro interest(amount, rate_pct, days, days_in_year) -%}
    {{ divide(
        'cast(' ~ amount ~ ' as decimal(20, 2)) * cast(' ~ rate_pct ~ ' * ' ~ days ~ ' as decimal(14, 6))',
        days_in_year ~ ' * 100', 2
    ) }}
{%- endmacro %}

{#
    The most units whose value, at `percent` of `price` and rounded to the tiyn, is within `amount`: those worth
    strictly less than half a tiyn more. Both sides are scaled by 1000 to fit ten decimals. Null if a unit is free.
#}
{% macro whole_units(amount, percent) -%}
    {{ whole(decimal_quotient(
        'cast(cast(' ~ amount ~ ' as decimal(20, 2)) * 1000 + 5 as decimal(30, 10)) - 0.0000000001',
        'nullif(' ~ exact_product('price', '(' ~ percent ~ ') * 10') ~ ', 0)'
    )) }}
{%- endmacro %}
