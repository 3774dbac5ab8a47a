{#
    `clearing refresh` builds in an empty, private database, where there is nothing to back up, rename or
    drop. Those steps would cost more than a small night's SQL. Plain dbt keeps its own materializations.
#}
{% materialization table, adapter='duckdb' %}
    {#- A mart that presents a rule as it stands needs no copy of it. #}
    {% set kind = 'view' if modules.re.fullmatch('select \\* from \\S+', compiled_code | trim) else 'table' %}
    {{ return(create_fresh(kind) if builds_fresh() else dbt.materialization_table_duckdb()) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {{ return(create_fresh('view') if builds_fresh() else dbt.materialization_view_default()) }}
{% endmaterialization %}


{% materialization seed, adapter='duckdb' %}
    {{ return(load_fresh() if builds_fresh() else dbt.materialization_seed_default()) }}
{% endmaterialization %}


{# Hooks are left to dbt's own materializations. #}
{% macro builds_fresh() %}
    {{ return(var('clearing_resumes', false) and not pre_hooks and not post_hooks) }}
{% endmacro %}


{% macro create_fresh(kind) %}
    {% call main_statement() -%}
        {{ config.get('sql_header') or '' }}
        create or replace {{ kind }} {{ this }} as {{ in_contract_types(compiled_code) }}
    {%- endcall %}
    {{ return({'relations': []}) }}
{% endmacro %}


{# Text unless declared otherwise, like every seed. The brackets keep the path from being read as a pattern. #}
{% macro load_fresh() %}
    {% set path = modules.re.sub('([*?[])', '[\\1]', adapter.get_seed_file_path(model)) %}
    {% call main_statement() -%}
        create or replace table {{ this }} as from read_csv(
            '{{ path | replace("'", "''") }}', header = true, all_varchar = true, quote = '"', escape = '"',
            delim = '{{ config.get('delimiter', ',') }}',
            comment = '', skip = 0, nullstr = ['', 'null', 'NULL', 'Null'], hive_partitioning = false
            {%- if config.get('column_types') %}, types = {{ tojson(config.get('column_types')) | replace('"', "'") }}{% endif %}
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


{# A contract names every column, and casts it to its declared type, alike on every engine. #}
{% macro in_contract_types(select) %}
    {%- if config.get('contract').enforced -%}
        {%- do refuse_undeclared_columns(select) -%}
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


{% macro refuse_undeclared_columns(select) %}
    {% set columns = adapter.get_column_schema_from_query('select * from (' ~ select ~ '\n) as model_rows limit 0') %}
    {% set typed = model.columns.values() | selectattr('data_type') | map(attribute='name') | map('lower') | list %}
    {% set undeclared = columns | map(attribute='name') | map('lower') | reject('in', typed) | list %}
    {% if undeclared %}
        {% do exceptions.raise_compiler_error(
            model.name ~ ' has columns that its YAML does not declare: ' ~ undeclared | join(', ')
            ~ '. List each with its data_type under `columns`, in a .yml file beside the model.'
        ) %}
    {% endif %}
{% endmacro %}
