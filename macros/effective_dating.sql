{# Adds `valid_to`, exclusive, to rows that have a `valid_from`: the next row with the same key takes over. #}
{% macro effective(relation, key) -%}
    (
        select
            *,
            lead(valid_from, 1, date '9999-12-31') over (
                {% if key %}partition by {{ key | join(', ') }}{% endif %} order by valid_from
            ) as valid_to
        from {{ relation }}
    )
{%- endmacro %}


{% macro in_force(rows, day) -%}
    ({{ rows }}.valid_from <= {{ day }} and {{ day }} < {{ rows }}.valid_to)
{%- endmacro %}
