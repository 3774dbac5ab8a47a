{# BI tools query `marts`, not `main_marts`. dbt ignores a package's `default__`, so an installing project keeps its naming. #}
{% macro default__generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}
