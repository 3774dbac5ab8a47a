{#
    Refusals of the rows of `relation` that fail a check. `key` names a row, and each check is
    (column, condition under which it is wrong, cause, remedy).
#}
{% macro kase_refusals(input_name, relation, key, checks) %}
    {%- for column, condition, cause, remedy in checks %}
    select
        '{{ input_name }}' as input_name,
        '{{ column }}' as column_name,
        {{ as_text(key) }} as row_key,
        {{ as_text(column) }} as bad_value,
        '{{ cause }}' as cause,
        '{{ remedy }}' as remedy,
        source_file,
        source_line
    from {{ relation }}
    where {{ condition }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{% endmacro %}
