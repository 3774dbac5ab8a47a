{# Division of whole numbers, dropping the remainder. Plain `/` returns a float. #}
{% macro whole_quotient(a, b) %}{{ adapter.dispatch('whole_quotient', 'clearing')(a, b) }}{% endmacro %}

{% macro default__whole_quotient(a, b) %}cast(({{ a }}) // ({{ b }}) as bigint){% endmacro %}

{% macro spark__whole_quotient(a, b) %}(({{ a }}) div ({{ b }})){% endmacro %}


{# The same for decimals of scale 10, which DuckDB divides exactly only as scaled integers. #}
{% macro decimal_quotient(a, b) %}{{ adapter.dispatch('decimal_quotient', 'clearing')(a, b) }}{% endmacro %}

{% macro default__decimal_quotient(a, b) -%}
    {#- Dropping the point scales by 10^10 without the overflow of a multiplication. -#}
    (cast(replace(cast(cast({{ a }} as decimal(38, 10)) as varchar), '.', '') as hugeint)
        // cast(replace(cast(cast({{ b }} as decimal(38, 10)) as varchar), '.', '') as hugeint))
{%- endmacro %}

{% macro spark__decimal_quotient(a, b) %}(({{ a }}) div ({{ b }})){% endmacro %}


{# In a select list: one row for each whole number from `first` to `last`; none if `last` is smaller. #}
{% macro series(first, last) %}{{ adapter.dispatch('series', 'clearing')(first, last) }}{% endmacro %}

{% macro default__series(first, last) -%}
    unnest(generate_series(cast({{ first }} as bigint), cast({{ last }} as bigint)))
{%- endmacro %}

{% macro spark__series(first, last) -%}
    explode(case when {{ first }} <= {{ last }} then sequence(cast({{ first }} as bigint), cast({{ last }} as bigint)) end)
{%- endmacro %}
