{# Exact arithmetic. Every rounding takes halves away from zero, and no step passes through a float. #}

{% macro money(x) %}cast({{ x }} as decimal(18, 2)){% endmacro %}

{% macro price(x) %}cast({{ x }} as decimal(18, 5)){% endmacro %}

{% macro whole(x) %}cast({{ x }} as bigint){% endmacro %}

{# A sum of amounts; zero when there are none. #}
{% macro total(x) %}{{ money('coalesce(sum(' ~ x ~ '), 0)') }}{% endmacro %}

{# A whole quantity times an amount. The narrow cast keeps DuckDB in 64 bits, where it checks for overflow. #}
{% macro times(quantity, amount) -%}
    {{ money('cast(' ~ quantity ~ ' as decimal(15, 0)) * ' ~ money(amount)) }}
{%- endmacro %}

{# round(a x b, scale) for factors of up to 5 decimals. The widths fill 38 digits on both engines. #}
{% macro product(a, b, scale=2) -%}
    cast(round(cast({{ a }} as decimal(19, 5)) * cast({{ b }} as decimal(18, 5)), {{ scale }}) as decimal(18, {{ scale }}))
{%- endmacro %}

{# round(amount x percent / 100, scale) for an amount of up to 10 decimals and a percentage of up to 6. #}
{% macro percent_of(amount, percent, scale=2) -%}
    cast(round(
        cast({{ amount }} as decimal(24, 10)) * cast(cast({{ percent }} as decimal(12, 6)) * 0.01 as decimal(12, 8)), {{ scale }}
    ) as decimal(18, {{ scale }}))
{%- endmacro %}

{# round(a / b, scale) for operands of up to 10 decimals and a scale of up to 8; null when b is zero. #}
{% macro divide(a, b, scale) -%}
    {%- set dividend = 'cast(' ~ a ~ ' as decimal(26, 10))' -%}
    {%- set divisor = 'nullif(cast(' ~ b ~ ' as decimal(26, 10)), 0)' -%}
    cast(
        cast(sign({{ dividend }}) * sign({{ divisor }}) as int) * cast({{ decimal_quotient(
            'abs(' ~ dividend ~ ') * ' ~ 2 * 10 ** scale ~ ' + abs(' ~ divisor ~ ')', 'abs(' ~ divisor ~ ') * 2'
        ) }} as decimal(19, 0)) * {{ '0.' ~ '0' * (scale - 1) ~ '1' if scale else '1' }}
        as decimal(18, {{ scale }})
    )
{%- endmacro %}

{% macro round_to_tick(value, tick) -%}
    {{ product(divide(value, tick, 0), tick, 5) }}
{%- endmacro %}

{# a x b with all 10 decimals, for a formula that rounds later. #}
{% macro exact_product(a, b) -%}
    cast(cast({{ a }} as decimal(19, 5)) * cast({{ b }} as decimal(18, 5)) as decimal(24, 10))
{%- endmacro %}

{# Cash that may leave: free money, but no more than is there or on its way. Never below zero. #}
{% macro withdrawal_limit(session, money_free, amount_end, registers) -%}
    {{ money('greatest(0, least(' ~ money_free ~ ', ' ~ amount_end
        ~ ' + case when ' ~ session ~ " = 'mtm' then greatest(" ~ registers ~ ', 0) else 0 end))') }}
{%- endmacro %}

{# A size that only a slip gives, such as an id in the quantity. It is refused, since it could overflow. No figure comes of this float. #}
{% macro is_too_large(quantity, price) -%}
    (cast({{ quantity }} as double) * greatest(abs(cast({{ price }} as double)), 1) >= 10000000000000)
{%- endmacro %}
