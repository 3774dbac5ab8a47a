{# The values of a mart's `meta.key` that more than one row has. #}
{% test has_unique_key(model) %}
    {%- if execute %}
        {%- set mart = graph.nodes.values() | selectattr('alias', 'eq', model.identifier.removesuffix('__window'))
            | selectattr('schema', 'eq', model.schema) | first %}
        {%- set key %}
            {%- for name in mart.config.meta.key %}{{ adapter.quote(name) }}{{ ', ' if not loop.last }}{% endfor %}
        {%- endset %}
    select {{ key }}, count(*) as row_count from {{ model }}
    {#- Hashes are grouped in a third of the time, and seldom repeat. #}
    where hash({{ key }}) in (select hash({{ key }}) from {{ model }} group by 1 having count(*) > 1)
    group by {{ key }} having count(*) > 1
    {%- endif %}
{% endtest %}
