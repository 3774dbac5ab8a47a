{#
    BI tools query `marts`, not `main_marts`. A project that installs this one keeps its own naming.
    On a user's tables, marts and reports are built as drafts beside the schemas that they are published to.
#}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- if project_name == 'clearing' -%}
        {{ custom_schema_name or target.schema }}
    {%- else -%}
        {{ context.get(project_name, {}).get('generate_schema_name', dbt.generate_schema_name)(custom_schema_name, node) | trim }}
    {%- endif -%}
    {{ '_draft' if clearing.is_drafted(node) }}
{%- endmacro %}
