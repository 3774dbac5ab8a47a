{# Lots that stand in a numbered line. A row holds `n` of them, and `last_number` is the running total at its last. #}
{% macro ofz_functions() %}

    {# How many of a row's lots a supply reaches, once the rows before it have been served. #}
    {% call sql_function('served_lots', {'n': 'bigint', 'last_number': 'bigint', 'supply': 'bigint'}, 'bigint') %}
        least(n, greatest(supply - (last_number - n), 0))
    {% endcall %}

    {# How many lots two rows have in common when their lines are laid side by side. #}
    {% call sql_function(
        'shared_lots', {'n': 'bigint', 'last_number': 'bigint', 'other_n': 'bigint', 'other_last': 'bigint'}, 'bigint'
    ) %}
        greatest(least(last_number, other_last) - greatest(last_number - n, other_last - other_n), 0)
    {% endcall %}

{% endmacro %}
