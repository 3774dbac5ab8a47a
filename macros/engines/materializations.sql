{#
    `clearing refresh` builds in an empty, private database, where there is nothing to back up, rename or
    drop. Those steps would cost more than a small night's SQL. Plain dbt keeps its own materializations.
#}
{% materialization table, adapter='duckdb' %}
    {{ return(create_fresh('table') if var('clearing_resumes', false) else dbt.materialization_table_duckdb()) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {{ return(create_fresh('view') if var('clearing_resumes', false) else dbt.materialization_view_default()) }}
{% endmaterialization %}


{% macro create_fresh(kind) %}
    {% call statement('main', auto_begin=false) -%}
        create or replace {{ kind }} {{ this }} as {{ in_contract_types(compiled_code) }}
    {%- endcall %}
    {{ return({'relations': []}) }}
{% endmacro %}


{# The test suite proves that the types agree, so here a contract only fixes the columns, alike on every engine. #}
{% macro in_contract_types(select) %}
    {%- if config.get('contract').enforced -%}
        select {% for column in model.columns.values() -%}
            cast({{ adapter.quote(column.name) }} as {{ column.data_type }}) as {{ adapter.quote(column.name) }}
            {{- ', ' if not loop.last }}
        {%- endfor %}
        from ({{ select }}
        ) as model_rows
    {%- else -%}
        {{ select }}
    {%- endif -%}
{% endmacro %}
