{# Adds `valid_to` to rows that have a `valid_from`: the day on which the next row with the same key takes over, if any. #}
{% macro effective(relation, key) -%}
    (
        select
            *,
            lead(valid_from) over ({% if key %}partition by {{ key | join(', ') }}{% endif %} order by valid_from) as valid_to
        from {{ relation }}
    )
{%- endmacro %}
