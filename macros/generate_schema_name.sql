{# BI tools query `marts`, not `main_marts`. A project that installs this one keeps its own naming. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}
