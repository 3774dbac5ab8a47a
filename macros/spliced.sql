{# For the few models that still build SQL in Jinja. #}
{% macro money(x) %}cast({{ x }} as decimal(18, 2)){% endmacro %}
{% macro whole(x) %}cast({{ x }} as bigint){% endmacro %}
{% macro as_text(x) %}cast({{ x }} as string){% endmacro %}
{% macro moment(day, time) %}moment({{ day }}, {{ time }}){% endmacro %}
{% macro add_days(day, days) %}add_days({{ day }}, {{ days }}){% endmacro %}
{% macro days_between(first, last) %}days_between({{ first }}, {{ last }}){% endmacro %}
{% macro is_too_large(quantity, price) %}is_too_large({{ quantity }}, {{ price }}){% endmacro %}
{% macro product(a, b) %}money(exact_product({{ a }}, {{ b }})){% endmacro %}
{% macro exact_product(a, b) %}exact_product({{ a }}, {{ b }}){% endmacro %}
{% macro percent_of(a, b) %}money(percent_of({{ a }}, {{ b }})){% endmacro %}
{% macro divide(a, b, scale) %}cast(quotient({{ a }}, {{ b }}) as decimal(18, {{ scale }})){% endmacro %}
{% macro decimal_quotient(a, b) %}floor(quotient({{ a }}, {{ b }})){% endmacro %}
{% macro withdrawal_limit(session, money_free, amount_end, registers) -%}
    money(greatest(0, least({{ money_free }}, {{ amount_end }} + case when {{ session }} = 'mtm' then greatest({{ registers }}, 0) else 0 end)))
{%- endmacro %}
