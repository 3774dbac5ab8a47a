{# The levels of a report's `account` column, and how many characters of a client's code each keeps in its `kod`. #}
{% macro report_levels() -%}
    (select 'CL' as level, 7 as width union all select 'BF' as level, 4 as width union all select 'RF' as level, 2 as width)
{%- endmacro %}
