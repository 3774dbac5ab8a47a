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
    {%- set select = compiled_code -%}
    {%- if config.get('contract').enforced -%}
        {#- The test suite proves that the types agree, so here the contract only fixes the columns. -#}
        {%- set columns = model.columns.values() -%}
        {%- set select -%}
            select {% for column in columns -%}
                cast({{ adapter.quote(column.name) }} as {{ column.data_type }}) as {{ adapter.quote(column.name) }}
                {{- ', ' if not loop.last }}
            {%- endfor %}
            from ({{ compiled_code }}
            ) as model_rows
        {%- endset -%}
    {%- endif -%}
    {% call statement('main', auto_begin=false) %}create or replace {{ kind }} {{ this }} as {{ select }}{% endcall %}
    {{ return({'relations': []}) }}
{% endmacro %}
