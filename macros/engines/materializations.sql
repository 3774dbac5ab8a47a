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


{% materialization seed, adapter='duckdb' %}
    {{ return(load_fresh() if var('clearing_resumes', false) else dbt.materialization_seed_default()) }}
{% endmaterialization %}


{% macro create_fresh(kind) %}
    {% call main_statement() -%}
        {{ config.get('sql_header') or '' }}
        create or replace {{ kind }} {{ this }} as {{ in_contract_types(compiled_code) }}
    {%- endcall %}
    {{ return({'relations': []}) }}
{% endmacro %}


{# As text, like every seed. The brackets keep the path from being read as a pattern. #}
{% macro load_fresh() %}
    {% set path = modules.re.sub('([*?[])', '[\\1]', adapter.get_seed_file_path(model)) %}
    {% call main_statement() -%}
        create or replace table {{ this }} as from read_csv(
            '{{ path | replace("'", "''") }}', header = true, all_varchar = true, delim = ',', quote = '"', escape = '"',
            comment = '', skip = 0, nullstr = ['', 'null', 'NULL', 'Null'], hive_partitioning = false
        )
    {%- endcall %}
    {% do store_result('agate_table', response='OK') %}
    {{ return({'relations': []}) }}
{% endmacro %}


{# dbt's `statement` also writes a file, and makes two empty result tables that cost as much as a small query. #}
{% macro main_statement() %}
    {% set sql = caller() %}
    {% do adapter.add_query(sql, auto_begin=false) %}
    {% do store_result('main', response='OK', agate_table=namespace(rows={})) %}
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
