{# What a position adds to the Single Limit. `long_value` and `short_value`, per unit, must be in scope. #}
{% macro limit_value(position) -%}
    {{ product(position, 'case when ' ~ position ~ ' < 0 then short_value else long_value end') }}
{%- endmacro %}

{# round(amount x rate / 100 x days / days_in_year, 2), rounded once. #}
{% macro interest(amount, rate_pct, days, days_in_year) -%}
    {{ divide(
        'cast(' ~ amount ~ ' as decimal(20, 2)) * cast(' ~ rate_pct ~ ' * ' ~ days ~ ' as decimal(14, 6))',
        days_in_year ~ ' * 100', 2
    ) }}
{%- endmacro %}

{# How many whole units an amount pays for; null when a unit costs nothing. #}
{% macro whole_units(amount, unit_cost) -%}
    {{ whole_quotient(
        whole('cast(' ~ amount ~ ' as decimal(20, 2)) * 100'), 'nullif(' ~ whole(unit_cost ~ ' * 100') ~ ', 0)'
    ) }}
{%- endmacro %}
