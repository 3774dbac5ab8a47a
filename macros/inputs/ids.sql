{# An id 12.0 is 12, as a spreadsheet may have written it. #}
{% macro plain_id(text, untrimmed=none) -%}
    case
        when {{ untrimmed or text }} not like '%.0%' then {{ text }}
        else coalesce(nullif(regexp_extract({{ text }}, '^([0-9]{1,15})[.]00?$', 1), ''), {{ text }})
    end
{%- endmacro %}


{# The id of a raw table's row, for a large input that is keyed by one. Otherwise empty. #}
{% macro row_id(declaration) %}
    {%- set meta = declaration.config.meta -%}
    {%- set key = declaration.columns[meta.key[0]] -%}
    {%- if meta.get('windowed') and meta.key | length == 1 and key.data_type == 'id' and key.name in raw_table(declaration)[1] -%}
        {%- set text %}cast({{ adapter.quote(key.name) }} as string){% endset -%}
        {{ plain_id('trimmed(' ~ text ~ ')', text) }}
    {%- endif -%}
{% endmacro %}


{# An id of the window may also be that of an earlier day's row. #}
{% macro repeated_ids() %}
    select cast(null as string) as input_name, cast(null as string) as id
    {%- for declaration, relation, _ in given_tables() if row_id(declaration) %}
        {%- set id, window = row_id(declaration), in_the_window(declaration) %}
    union all
    select '{{ declaration.name }}', {{ id }} from {{ relation }}
        {%- if window != 'true' %}
    where {{ id }} in (select {{ id }} from {{ relation }} where {{ window }})
        {%- endif %}
    group by 2 having count(*) > 1
    {%- endfor %}
{% endmacro %}


{# The condition on the only rows of a large input that need grouping. Empty for any other input. #}
{% macro has_repeated_id(declaration) %}
    {%- if row_id(declaration) -%}
        {{ row_id(declaration) }} in {{ ids_that_repeat(declaration) }}
    {%- endif -%}
{% endmacro %}


{% macro ids_that_repeat(declaration) -%}
    (select id from {{ relation_of('int_repeated_ids') }} where input_name = '{{ declaration.name }}')
{%- endmacro %}
